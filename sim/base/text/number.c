/* Reads numbers, sizes and times as users type them. */
#include "sim/base/text/number.h"

#include <ctype.h>
#include <inttypes.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/text/expression.h"
#include "sim/base/text/slips.h"

/* A table of these ends with an entry whose name is NULL. */
struct unit {
    const char *name;
    double scale;
};

static const struct unit size_units[] = {
    {"K", 0x1p10},   {"KiB", 0x1p10}, {"M", 0x1p20}, {"MiB", 0x1p20}, {"G", 0x1p30},
    {"GiB", 0x1p30}, {"kB", 1e3},     {"MB", 1e6},   {"GB", 1e9},     {0},
};

static const struct unit time_units[] = {
    {"ps", 1},        {"ns", 1e3}, {"us", 1e6}, {"\u00B5s", 1e6},
    {"\u03BCs", 1e6}, {"ms", 1e9}, {"s", 1e12}, {0},
};

static const struct unit no_unit[] = {{"", 1}, {0}};

static bool evaluate(const char *prepared, struct c_value *value, struct error *error)
{
    if (!expression_read(&prepared, NULL, value, error))
        return false;
    prepared = skip_spaces(prepared);
    if (prepared[0] == ',' && isdigit((unsigned char)prepared[1]))
        return error_set(error, "write one whole number, without commas");
    return !*prepared ||
           error_set(error, "unexpected '%s' after the number", excerpt_of(prepared).text);
}

bool number_parse_value(const char *text, struct c_value *value, struct error *error)
{
    char *prepared = expression_prepare(text, error);
    bool parsed = prepared && evaluate(prepared, value, error);
    free(prepared);
    if (!parsed)
        return error_at(error, "in '%s'", excerpt_of(text).text);
    slips_check_order(value);
    return true;
}

bool number_parse_integer(const char *text, int64_t low, int64_t high, int64_t *value,
                          struct error *error)
{
    struct c_value parsed;
    if (!number_parse_value(text, &parsed, error))
        return false;
    if (low == 0 && high == UINT32_MAX)
        slips_check_hex(&parsed);

    int64_t number = parsed.exact;
    if (number < low || number > high) {
        if (high == UINT32_MAX)
            return error_set(error, "'%s' is out of range; use %" PRId64 " to 0xFFFFFFFF",
                             excerpt_of(text).text, low);
        return error_set(error, "'%s' is out of range; use %" PRId64 " to %" PRId64,
                         excerpt_of(text).text, low, high);
    }
    *value = number;
    return true;
}

bool number_parse_u32(const char *text, uint32_t low, uint32_t high, uint32_t *value,
                      struct error *error)
{
    int64_t number;
    if (!number_parse_integer(text, low, high, &number, error))
        return false;
    *value = (uint32_t)number;
    return true;
}

static bool scale_by_unit(const char *name, const struct unit *units, double *value)
{
    for (; units->name; units++) {
        size_t length = strlen(units->name);
        if (strncasecmp(name, units->name, length) == 0 && !*skip_spaces(name + length)) {
            *value *= units->scale;
            return true;
        }
    }
    return false;
}

/* A decimal, or one over another. Gives what follows it, or NULL if there is no such number. */
static const char *read_fraction(const char *text, locale_t plain, double *value)
{
    char *end;
    *value = strtod_l(text, &end, plain);
    if (end > text && *skip_spaces(end) == '/') {
        text = skip_spaces(end) + 1;
        double divisor = strtod_l(text, &end, plain);
        if (!isfinite(divisor) || divisor <= 0)
            return NULL;
        *value /= divisor;
    }
    return end > text ? skip_spaces(end) : NULL;
}

/* True if the text is a finite number and one of the units. */
static bool read_quantity(const char *text, const struct unit *units, double *value)
{
    struct error ignored;
    char *prepared = expression_prepare(text, &ignored);
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    bool parsed = false;
    if (prepared && plain) {
        const char *unit = read_fraction(prepared, plain, value);
        parsed = unit && scale_by_unit(unit, units, value) && isfinite(*value);
    }
    if (plain)
        freelocale(plain);
    free(prepared);
    return parsed;
}

bool number_parse_decimal(const char *text, double low, double high, double *value,
                          struct error *error)
{
    double number;
    if (!read_quantity(text, no_unit, &number))
        return error_set(error, "'%s' is not a number; write it like 18.33 or 24000/1001, with %s",
                         excerpt_of(text).text,
                         strchr(text, ',')   ? "no comma"
                         : strchr(text, '/') ? "no unit and a divisor above 0"
                                             : "no unit");
    if (number < low || number > high)
        return error_set(error, "'%s' is out of range; use %.10g to %.10g", excerpt_of(text).text,
                         low, high);
    *value = number;
    return true;
}

bool number_parse_bytes(const char *text, uint64_t low, uint64_t high, uint64_t *bytes,
                        struct error *error)
{
    int64_t number;
    double scaled;
    if (read_quantity(text, size_units, &scaled)) {
        if (fabs(scaled - round(scaled)) > 1e-4)
            return error_set(error, "'%s' is not a whole number of bytes", excerpt_of(text).text);
        number = fabs(scaled) < 0x1p63 ? llround(scaled) : -1;
    } else if (!number_parse_integer(text, INT64_MIN, INT64_MAX, &number, error)) {
        struct error cause = *error;
        return error_set(error, "%s (a size looks like 4096, 720*480 or 16MiB)", cause.message);
    }
    if (number < 0 || (uint64_t)number < low || (uint64_t)number > high)
        return error_set(error, "'%s' is out of range; use %" PRIu64 " to %" PRIu64 " bytes",
                         excerpt_of(text).text, low, high);
    *bytes = (uint64_t)number;
    return true;
}

bool number_parse_time(const char *text, uint64_t *time_ps, struct error *error)
{
    double scaled;
    bool is_bare_zero = read_quantity(text, no_unit, &scaled) && scaled == 0;
    if (!is_bare_zero && !read_quantity(text, time_units, &scaled))
        return error_set(error,
                         "'%s' is not a time; write a number and ps, ns, us, ms or s, as in 2.5us",
                         excerpt_of(text).text);
    if (scaled < 0 || scaled > 1e18 || (scaled > 0 && scaled < 0.5))
        return error_set(error, "'%s' is out of range; use 0, or 1ps to 1000000s",
                         excerpt_of(text).text);
    *time_ps = (uint64_t)llround(scaled);
    return true;
}

/* The one '+' outside parentheses, or NULL. */
static const char *find_lone_plus(const char *text)
{
    const char *plus = NULL;
    for (int depth = 0; *text; text++) {
        depth += (*text == '(') - (*text == ')');
        if (*text == '+' && depth == 0 && plus)
            return NULL;
        if (*text == '+' && depth == 0)
            plus = text;
    }
    return plus;
}

bool number_parse_range(const char *text, uint32_t *address, uint32_t *bytes, struct error *error)
{
    const char *plus = find_lone_plus(text);
    if (!plus)
        return error_set(error,
                         "'%s' is not ADDRESS+LENGTH, as in 0x08000000+4096; put any other sum in "
                         "parentheses",
                         excerpt_of(text).text);
    char *address_text = strndup(text, (size_t)(plus - text));
    if (!address_text)
        return error_set(error, "out of memory");
    bool parsed = number_parse_u32(address_text, 0, UINT32_MAX, address, error);
    free(address_text);

    uint64_t length;
    if (!parsed)
        return error_at(error, "the address");
    if (!number_parse_bytes(plus + 1, 1, UINT32_MAX, &length, error))
        return error_at(error, "the length");
    if (*address + length > UINT64_C(1) << 32)
        return error_set(error, "'%s' runs past the last address, 0xFFFFFFFF",
                         excerpt_of(text).text);
    *bytes = (uint32_t)length;
    return true;
}

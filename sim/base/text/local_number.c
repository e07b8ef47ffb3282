/* Tells a number's decimal mark from the marks between its thousands. */
#include "sim/base/text/local_number.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "sim/base/text/expression.h"
#include "sim/base/text/number.h"

#define DIGITS     "0123456789"
#define PLAIN_SIZE 64

/* The length of the mark between thousands that the text starts with, or 0. */
static size_t group_mark_length(const char *text, char decimal_mark)
{
    static const char *const marks[] = {",", ".", " ", "'", "\u00A0", "\u202F", "\u2019"};

    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        size_t length = strlen(marks[i]);
        if (*text != decimal_mark && strncmp(text, marks[i], length) == 0 &&
            strspn(text + length, DIGITS) == 3)
            return length;
    }
    return 0;
}

/* The last '.' or ',', unless it occurs twice. */
static char decimal_mark_of(const char *text)
{
    const char *last = NULL;

    for (const char *at = text; (at = strpbrk(at, ".,")); at++)
        last = at;
    if (!last || strchr(text, *last) != last)
        return '\0';
    return *last;
}

/* Copies the number with a decimal point and no other marks. Gives what follows it. */
static const char *copy_plain(const char *at, char decimal_mark, char *plain)
{
    size_t digits = strspn(at += *at == '+', DIGITS), mark;

    plain = mempcpy(plain, at, digits);
    at += digits;
    for (; digits >= 1 && digits <= 3 && (mark = group_mark_length(at, decimal_mark));
         at += mark + 3)
        plain = mempcpy(plain, at + mark, 3);
    if (decimal_mark && *at == decimal_mark) {
        *plain++ = '.';
        at++;
    }
    while (*at && strchr(DIGITS "eE+-", *at))
        *plain++ = *at++;
    *plain = '\0';
    return at;
}

/* A unit's "u" may be written as either of Unicode's signs for micro. */
static bool is_unit(const char *text, const char *unit)
{
    bool is_micro = strncmp(text, "\u00B5", 2) == 0 || strncmp(text, "\u03BC", 2) == 0;
    return is_micro && *unit == 'u' ? strcasecmp(text + 2, unit + 1) == 0
                                    : strcasecmp(text, unit) == 0;
}

bool local_number_parse(const char *text, const char *unit, struct local_number *number,
                        struct error *error)
{
    char plain[PLAIN_SIZE], mark = decimal_mark_of(text);
    const char *rest = strlen(text) < PLAIN_SIZE ? copy_plain(text, mark, plain) : "?";

    rest = skip_spaces(rest);
    if ((*rest && !is_unit(rest, unit)) ||
        !number_parse_decimal(plain, 0, 1e15, &number->value, error))
        return error_set(error, "'%s' is not a number such as 693.4 or 693,4%s%s",
                         excerpt_of(text).text, *unit ? ", in " : "", unit);

    size_t whole_digits = strspn(text, DIGITS);
    number->decimal_mark = mark;
    number->may_be_grouped = mark && text[0] != '0' && whole_digits >= 1 && whole_digits <= 3 &&
                             text[whole_digits] == mark && strlen(plain) == whole_digits + 4 &&
                             strspn(text + whole_digits + 1, DIGITS) == 3;
    return true;
}

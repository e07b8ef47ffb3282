/* Reads a range of values. It counts in integers, so that steps of 0.1 reach the end exactly. */
#include "sim/tools/sweep/range.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/text/expression.h"
#include "sim/base/text/number.h"

#define BILLION     1000000000
#define DECIMAL_MAX 1e9
#define WHOLE_MAX   (INT64_C(1) << 60)
#define FORM        "write FIRST..LAST or FIRST..LAST:STEP"

bool range_is_meant(const char *text)
{
    struct error unused;
    int64_t number;
    /* A number may have dots in a comment. */
    return strstr(text, "..") &&
           !number_parse_integer(text, INT64_MIN, INT64_MAX, &number, &unused);
}

static bool parse_number(const char *text, bool is_decimal, int64_t *value, struct error *error)
{
    struct error unused;
    uint64_t bytes;
    double decimal;
    if (!*skip_spaces(text))
        return error_set(error, "a number is missing; " FORM);
    if (is_decimal) {
        if (!number_parse_decimal(text, -DECIMAL_MAX, DECIMAL_MAX, &decimal, error))
            return false;
        *value = llround(decimal * BILLION);
        return true;
    }
    if (number_parse_integer(text, -WHOLE_MAX, WHOLE_MAX, value, error))
        return true;
    if (!number_parse_bytes(text, 0, WHOLE_MAX, &bytes, &unused))
        return false;
    *value = (int64_t)bytes;
    return true;
}

static bool count_doublings(struct range *range, struct error *error)
{
    int64_t low = range->step > 0 ? range->first : range->last;
    if (low <= 0)
        return error_set(error, "this key takes powers of two, which begin at 1");
    for (range->count = 0; low <= range->first || low <= range->last; low *= 2)
        range->count++;
    return true;
}

/* `step` is NULL if none was given. */
static bool parse_parts(const char *first, const char *last, const char *step,
                        enum number_kind kind, struct range *range, struct error *error)
{
    bool is_decimal = kind == NUMBERS_DECIMAL;
    *range = (struct range){
        .step = kind == NUMBERS_EVEN ? 2 : 1,
        .is_decimal = is_decimal,
        .is_hex = !is_decimal && strncasecmp(first, "0x", 2) == 0,
        .doubles = kind == NUMBERS_POWERS_OF_TWO && !step,
    };
    range->step *= is_decimal ? BILLION : 1;
    if (*last == '.' || strstr(last, "..") || (step && strstr(step, "..")))
        return error_set(error, "that is too many dots; " FORM);
    if (!parse_number(first, is_decimal, &range->first, error) ||
        !parse_number(last, is_decimal, &range->last, error) ||
        (step && !parse_number(step, is_decimal, &range->step, error)))
        return false;

    int64_t span = range->last - range->first;
    if (range->step == 0 || (range->step < 0 && span > 0))
        return error_set(error, "that step never reaches %s; use one above 0", last);
    range->step = span < 0 ? -llabs(range->step) : llabs(range->step);
    if (span != 0 && llabs(range->step) > llabs(span))
        return error_set(error, "the step is larger than the range, so only %s would be tried; %s",
                         first, step ? "use a smaller one" : "add a smaller :STEP");
    range->count = (uint64_t)(span / range->step) + 1;
    return !range->doubles || count_doublings(range, error);
}

bool range_parse(const char *text, enum number_kind kind, struct range *range, struct error *error)
{
    char *first = strdup(text);
    if (!first)
        return error_set(error, "out of memory");
    char *dots = strstr(first, ".."), *last = dots + strlen(".."), *colon = strrchr(last, ':');
    *dots = '\0';
    if (colon)
        *colon = '\0';
    bool parsed = parse_parts(first, last, colon ? colon + 1 : NULL, kind, range, error);
    free(first);
    return parsed || error_at(error, "%s", excerpt_of(text).text);
}

static struct range_label decimal_label(int64_t billionths)
{
    struct range_label label;
    int length =
        snprintf(label.text, sizeof(label.text), "%s%lld.%09lld", billionths < 0 ? "-" : "",
                 llabs(billionths) / BILLION, llabs(billionths) % BILLION);
    while (label.text[length - 1] == '0')
        length--;
    label.text[label.text[length - 1] == '.' ? length - 1 : length] = '\0';
    return label;
}

struct range_label range_label(const struct range *range, size_t index)
{
    int64_t value = range->first + (int64_t)index * range->step;
    if (range->doubles)
        value = range->step > 0 ? range->first << index : range->first >> index;
    if (range->is_decimal)
        return decimal_label(value);

    struct range_label label;
    if (range->is_hex && value >= 0)
        snprintf(label.text, sizeof(label.text), "0x%" PRIx64, (uint64_t)value);
    else
        snprintf(label.text, sizeof(label.text), "%" PRId64, value);
    return label;
}

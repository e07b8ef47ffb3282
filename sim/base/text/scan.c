/* Scans the words and numbers of a log's line. */
#include "sim/base/text/scan.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/text/words.h"

bool scan_find(const char **at, const char *mark)
{
    const char *found = strstr(*at, mark);
    if (found)
        *at = found + strlen(mark);
    return found;
}

bool scan_literal(const char **at, const char *literal)
{
    const char *next = skip_spaces(*at);
    size_t length = strlen(literal);
    if (strncmp(next, literal, length) != 0)
        return false;
    *at = next + length;
    return true;
}

/* A number that runs into anything else, such as the mark of lost text, is not what was printed. */
static bool scan_number(const char **at, int base, uint64_t high, uint64_t *value)
{
    const char *start = skip_spaces(*at);
    char *end;
    if (!isxdigit((unsigned char)*start))
        return false;
    *value = strtoull(start, &end, base);
    if (end == start || *value > high || !strchr(" \t,.:;-()]>", *end))
        return false;
    *at = end;
    return true;
}

bool scan_hex(const char **at, uint32_t *value)
{
    uint64_t wide = 0;
    bool fits = scan_number(at, 16, UINT32_MAX, &wide);
    *value = (uint32_t)wide;
    return fits;
}

bool scan_decimal(const char **at, uint64_t *value)
{
    return scan_number(at, 10, INT64_MAX, value);
}

bool scan_may_be_cut(const struct text_line *line, const char *at)
{
    const char *first = at;
    while (first > line->text && isxdigit((unsigned char)first[-1]))
        first--;
    return line->unterminated && !*at && at - first < 8;
}

void scan_give_up(struct warnings *warnings, const struct text_line *line)
{
    if (line->unterminated)
        warnings_add(warnings, "cut-off",
                     "the log stops in the middle of line %" PRIu64 ", which is left out",
                     line->number);
    else
        warnings_add(warnings, "unreadable", "line %" PRIu64 " is damaged, and is left out: '%s'",
                     line->number, excerpt_of(skip_spaces(line->text)).text);
}

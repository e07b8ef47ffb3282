/* Parses the syntax of the community's notation. */
#include "sim/input/geometry/notation_tree.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/remarks.h"
#include "sim/base/text/expression.h"

#define THOUSAND_DIGITS 3

struct parser {
    const char *at;
    int item_count, group_count;
    struct notation_item *items;
    struct error *error;
};

bool notation_refuse_shape(struct error *error)
{
    return error_set(error, "no geometry gives this pattern; a channel repeats lines within tiles "
                            "within rows, and only the last of each may differ");
}

static bool take(struct parser *parser, const char *word)
{
    const char *at = skip_spaces(parser->at);
    bool found = strncasecmp(at, word, strlen(word)) == 0;
    if (found)
        parser->at = at + strlen(word);
    return found;
}

static bool refuse_syntax(struct parser *parser, const char *wanted)
{
    return error_set(
        parser->error, "expected %s at '%s'; the notation is like (720, skip 240) x 480", wanted,
        *skip_spaces(parser->at) ? excerpt_of(skip_spaces(parser->at)).text : "the end");
}

static bool parse_number(struct parser *parser, bool is_signed, int64_t *value)
{
    const char *at = skip_spaces(parser->at);
    if (!isdigit((unsigned char)at[is_signed && *at == '-']))
        return refuse_syntax(parser, "a decimal number");
    /* "0x4" is four empty lines, but no formatter writes a skip of 0. */
    const char *digits = at + (*at == '-');
    bool is_hex =
        is_signed && strncasecmp(digits, "0x", 2) == 0 && isxdigit((unsigned char)digits[2]);
    char *end;
    int64_t size = strtoll(digits, &end, is_hex ? 16 : 10);
    *value = *at == '-' ? -size : size;
    parser->at = end;
    if (end - digits < THOUSAND_DIGITS && *end == ',' &&
        strspn(end + 1, "0123456789") == THOUSAND_DIGITS)
        remark("ambiguous-number",
               "'%.*s' is read as two numbers. If it is one, leave out the comma",
               (int)(end - digits) + 1 + THOUSAND_DIGITS, digits);
    return true;
}

static struct notation_item *add_item(struct parser *parser, struct notation_item item)
{
    if (parser->item_count == NOTATION_ITEMS_MAX) {
        notation_refuse_shape(parser->error);
        return NULL;
    }
    parser->items[parser->item_count] = item;
    return &parser->items[parser->item_count++];
}

/* The community's formatter writes four lines of no bytes as "x4". */
static bool starts_with_count(const char *text)
{
    return text[0] == 'x' && isdigit((unsigned char)text[1]);
}

static bool repeats_next(const char *text)
{
    const char *next = skip_spaces(text);
    return *next && strchr("xX*", *next);
}

/* Without brackets, "720, skip 0x480" has the form of "720, skip 240x480". */
static bool take_zero_before_count(struct parser *parser)
{
    const char *at = skip_spaces(parser->at);
    size_t digits = strncasecmp(at, "0x", 2) == 0 ? strspn(at + 2, "0123456789") : 0;
    if (parser->group_count > 0 || digits == 0 || isxdigit((unsigned char)at[2 + digits]) ||
        repeats_next(at + 2 + digits))
        return false;
    remark("ambiguous-number",
           "'skip 0x%.*s' is read as a skip of 0 and a count of lines. If it is hex, put the line "
           "in brackets",
           (int)digits, at + 2);
    parser->at = at + 1;
    return true;
}

static struct notation_item *parse_line(struct parser *parser)
{
    struct notation_item line = {0};
    if (starts_with_count(skip_spaces(parser->at)))
        return add_item(parser, line);
    if (!parse_number(parser, false, &line.bytes))
        return NULL;
    const char *after_width = parser->at;
    if (!take(parser, ",") || !take(parser, "skip"))
        parser->at = after_width;
    else if (!take_zero_before_count(parser) && !parse_number(parser, true, &line.skip))
        return NULL;
    else if (repeats_next(parser->at) &&
             (parser->group_count > 0 || *skip_spaces(parser->at) == '*'))
        remark("ambiguous-number",
               "the count after 'skip %" PRId64
               "' repeats the line, and does not multiply the skip. "
               "Write the skip as one number, or put the line in brackets",
               line.skip);
    return add_item(parser, line);
}

static bool parse_sequence(struct parser *parser, struct notation_sequence *sequence);

static struct notation_item *parse_group(struct parser *parser)
{
    struct notation_item group = {.repeats = 1};
    if (++parser->group_count > NOTATION_ITEMS_MAX) {
        notation_refuse_shape(parser->error);
        return NULL;
    }
    if (!parse_sequence(parser, &group.body))
        return NULL;
    return take(parser, ")") || refuse_syntax(parser, "')'") ? add_item(parser, group) : NULL;
}

static struct notation_item *parse_item(struct parser *parser)
{
    struct notation_item *item = take(parser, "(") ? parse_group(parser) : parse_line(parser);
    while (item && (take(parser, "x") || take(parser, "*"))) {
        int64_t repeats;
        if (!parse_number(parser, false, &repeats))
            return NULL;
        if (repeats == 0) {
            notation_refuse_shape(parser->error);
            return NULL;
        }
        if (item->repeats == 1)
            item->repeats = repeats;
        else
            item = add_item(parser, (struct notation_item){.repeats = repeats, .body = {item, 1}});
    }
    return item;
}

static bool parse_sequence(struct parser *parser, struct notation_sequence *sequence)
{
    *sequence = (struct notation_sequence){0};
    for (struct notation_item *previous = NULL;;) {
        struct notation_item *item = parse_item(parser);
        if (!item)
            return false;
        if (previous)
            previous->next = item;
        else
            sequence->first = item;
        sequence->count++;
        previous = item;

        const char *comma = skip_spaces(parser->at);
        const char *next = *comma == ',' ? skip_spaces(comma + 1) : "";
        if (*next != '(' && !isdigit((unsigned char)*next) && !starts_with_count(next))
            return true;
        parser->at = next;
    }
}

bool notation_tree_parse(const char **cursor, struct notation_tree *tree, struct error *error)
{
    struct parser parser = {.at = *cursor, .items = tree->items, .error = error};
    if (!parse_sequence(&parser, &tree->whole))
        return false;
    *cursor = parser.at;
    return true;
}

/* Parses the community's notation into fields. */
#include "sim/input/geometry/notation_parser.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/text/expression.h"

#define ITEMS_MAX 24 /* the longest real notation has 15 */

struct sequence {
    const struct item *first;
    int count;
};

/* A line, or with `repeats` above 0 a repeated sequence. */
struct item {
    int64_t bytes, skip;
    int64_t repeats;
    struct sequence body;
    const struct item *next;
};

struct parser {
    const char *at;
    int item_count, group_count;
    struct item items[ITEMS_MAX];
    struct error *error;
};

static bool refuse_shape(struct error *error)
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
    char *end;
    *value = strtoll(at, &end, 10);
    parser->at = end;
    return true;
}

static struct item *add_item(struct parser *parser, struct item item)
{
    if (parser->item_count == ITEMS_MAX) {
        refuse_shape(parser->error);
        return NULL;
    }
    parser->items[parser->item_count] = item;
    return &parser->items[parser->item_count++];
}

static struct item *parse_line(struct parser *parser)
{
    struct item line = {0};
    if (!parse_number(parser, false, &line.bytes))
        return NULL;
    const char *after_width = parser->at;
    if (!take(parser, ",") || !take(parser, "skip"))
        parser->at = after_width;
    else if (!parse_number(parser, true, &line.skip))
        return NULL;
    return add_item(parser, line);
}

static bool parse_sequence(struct parser *parser, struct sequence *sequence);

static struct item *parse_group(struct parser *parser)
{
    struct item group = {.repeats = 1};
    if (++parser->group_count > ITEMS_MAX) {
        refuse_shape(parser->error);
        return NULL;
    }
    if (!parse_sequence(parser, &group.body))
        return NULL;
    return take(parser, ")") || refuse_syntax(parser, "')'") ? add_item(parser, group) : NULL;
}

static struct item *parse_item(struct parser *parser)
{
    struct item *item = take(parser, "(") ? parse_group(parser) : parse_line(parser);
    while (item && (take(parser, "x") || take(parser, "*"))) {
        int64_t repeats;
        if (!parse_number(parser, false, &repeats))
            return NULL;
        if (repeats == 0) {
            refuse_shape(parser->error);
            return NULL;
        }
        if (item->repeats == 1)
            item->repeats = repeats;
        else
            item = add_item(parser, (struct item){.repeats = repeats, .body = {item, 1}});
    }
    return item;
}

static bool parse_sequence(struct parser *parser, struct sequence *sequence)
{
    *sequence = (struct sequence){0};
    for (struct item *previous = NULL;;) {
        struct item *item = parse_item(parser);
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
        if (*next != '(' && !isdigit((unsigned char)*next))
            return true;
        parser->at = next;
    }
}

/* Fitting: each part of the text is split into its usual members and its last, in every way. */

enum level {
    LEVEL_GRID,
    LEVEL_ROW,
    LEVEL_TILE,
    LEVEL_LINE,
};

/* A sequence that must be one grid, row, tile or line, and the goals that remain after it. */
struct goal {
    struct sequence sequence;
    enum level level;
    bool is_last[LEVEL_LINE + 1];
    const struct goal *next;
};

struct fit {
    struct field_values values;
    bool is_set[FIELD_COUNT];
    unsigned digic; /* 0 to take values of any size */
};

static bool assign(struct fit *fit, enum field field, int64_t value)
{
    bool agrees = !fit->is_set[field] || fit->values.of[field] == value;
    fit->is_set[field] = true;
    fit->values.of[field] = value;
    return agrees && (!fit->digic || field_fits(field, value, fit->digic));
}

static enum field count_field(const struct goal *goal)
{
    if (goal->level == LEVEL_TILE)
        return goal->is_last[LEVEL_ROW] ? FIELD_YB : FIELD_YA;
    return goal->level == LEVEL_GRID ? FIELD_YN : FIELD_XN;
}

static enum field skip_field(const struct goal *line)
{
    if (!line->is_last[LEVEL_LINE])
        return line->is_last[LEVEL_TILE] ? FIELD_OFF1B : FIELD_OFF1A;
    if (line->is_last[LEVEL_TILE])
        return FIELD_OFF3;
    return line->is_last[LEVEL_ROW] ? FIELD_OFF2B : FIELD_OFF2A;
}

static bool meet(const struct goal *goal, struct fit fit, struct field_values *result);

static bool meet_split(const struct goal *goal, struct sequence usual, int64_t count,
                       struct sequence last, struct fit fit, struct field_values *result)
{
    struct goal last_goal = *goal;
    last_goal.level++;
    struct goal usual_goal = last_goal;
    last_goal.sequence = last;
    last_goal.is_last[last_goal.level] = true;
    usual_goal.sequence = usual;
    usual_goal.next = &last_goal;
    return assign(&fit, count_field(goal), count) &&
           meet(count > 0 ? &usual_goal : &last_goal, fit, result);
}

static bool meet(const struct goal *goal, struct fit fit, struct field_values *result)
{
    if (!goal) {
        *result = fit.values;
        return true;
    }
    struct sequence whole = goal->sequence, rest = {whole.first->next, whole.count - 1};
    const struct item *first = whole.first;
    if (goal->level == LEVEL_LINE)
        return whole.count == 1 && first->repeats == 0 &&
               assign(&fit, goal->is_last[LEVEL_TILE] ? FIELD_XB : FIELD_XA, first->bytes) &&
               assign(&fit, skip_field(goal), first->skip) && meet(goal->next, fit, result);

    if (meet_split(goal, whole, 0, whole, fit, result))
        return true;
    if (first->repeats > 0 && meet_split(goal, first->body, first->repeats - (rest.count == 0),
                                         rest.count == 0 ? first->body : rest, fit, result))
        return true;
    for (; rest.count > 0; rest = (struct sequence){rest.first->next, rest.count - 1})
        if (meet_split(goal, (struct sequence){first, whole.count - rest.count}, 1, rest, fit,
                       result))
            return true;
    return false;
}

bool notation_parse(const char **cursor, unsigned digic, struct field_values *values,
                    struct error *error)
{
    struct parser parser = {.at = *cursor, .error = error};
    struct goal grid = {.level = LEVEL_GRID};
    if (!parse_sequence(&parser, &grid.sequence))
        return false;
    *cursor = parser.at;

    /* The second try finds the value that is too large, for the message that names it. */
    if (!meet(&grid, (struct fit){.digic = digic}, values) && !meet(&grid, (struct fit){0}, values))
        return refuse_shape(error);

    /* A plain crop is written as if its last line skipped like the others. */
    int64_t *of = values->of;
    if (of[FIELD_XN] == 0 && of[FIELD_YN] == 0 && of[FIELD_OFF3] == of[FIELD_OFF1B])
        of[FIELD_OFF3] = 0;
    return true;
}

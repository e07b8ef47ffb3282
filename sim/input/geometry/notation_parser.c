/*
 * Finds the fields that give a notation. Each part of the text is split into its usual members and
 * its last one in every way, until all the values agree.
 */
#include "sim/input/geometry/notation_parser.h"

#include <ctype.h>
#include <string.h>

#include "sim/input/geometry/notation_tree.h"

#define ANY_COUNT (-1)
#define SPACES    " \t\r\n"

#define BARE_WIDTHS_MAX 4 /* two rows of two tiles */

enum level {
    LEVEL_GRID,
    LEVEL_ROW,
    LEVEL_TILE,
    LEVEL_LINE,
};

/* A sequence that must be one grid, row, tile or line, and the goals that remain after it. */
struct goal {
    struct notation_sequence sequence;
    enum level level;
    bool is_last[LEVEL_LINE + 1];
    const struct goal *next;
};

struct rules {
    unsigned digic; /* 0 to take values of any size */
    bool omits;     /* the text may have left out lines that neither move nor skip a byte */
    bool has_quirk;
};

struct fit {
    struct rules rules;
    struct field_values values;
    bool is_set[FIELD_COUNT];
};

static bool assign(struct fit *fit, enum field field, int64_t value)
{
    bool agrees = !fit->is_set[field] || fit->values.of[field] == value;
    fit->is_set[field] = true;
    fit->values.of[field] = value;
    return agrees && (!fit->rules.digic || field_fits(field, value, fit->rules.digic));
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

static bool assign_line(struct fit *fit, const struct goal *goal)
{
    static const struct notation_item omitted;
    const struct notation_item *line = goal->sequence.count ? goal->sequence.first : &omitted;
    if (goal->sequence.count > 1 || line->repeats > 0 ||
        !assign(fit, goal->is_last[LEVEL_TILE] ? FIELD_XB : FIELD_XA, line->bytes))
        return false;
    /* "721x480" has a wrong xb. It does not mean 480 tiles and then an empty one. */
    if (line == &omitted && fit->values.of[FIELD_XA] % 2)
        return false;

    bool is_final = skip_field(goal) == FIELD_OFF3 && goal->is_last[LEVEL_ROW];
    if (is_final && fit->rules.has_quirk)
        return line->skip != 0 && assign(fit, FIELD_OFF1B, line->skip) &&
               assign(fit, FIELD_OFF3, 0);
    return assign(fit, skip_field(goal), line->skip);
}

/* A field that the text does not show may hold anything. */
static bool may_differ(const struct fit *fit, enum field a, enum field b)
{
    return !fit->is_set[a] || !fit->is_set[b] || fit->values.of[a] != fit->values.of[b];
}

static bool quirk_may_apply(const struct fit *fit)
{
    return may_differ(fit, FIELD_YA, FIELD_YB) || may_differ(fit, FIELD_OFF2A, FIELD_OFF2B);
}

static bool meet(const struct goal *goal, struct fit fit, struct fit *result);

static bool meet_split(const struct goal *goal, struct notation_sequence usual, int64_t count,
                       struct notation_sequence last, struct fit fit, struct fit *result)
{
    struct goal last_goal = *goal;
    last_goal.level++;
    struct goal usual_goal = last_goal;
    last_goal.sequence = last;
    last_goal.is_last[last_goal.level] = true;
    usual_goal.sequence = usual;
    usual_goal.next = &last_goal;
    return (count == ANY_COUNT || assign(&fit, count_field(goal), count)) &&
           meet(count != 0 ? &usual_goal : &last_goal, fit, result);
}

/* The text shows both the usual members and the last. */
static bool meet_as_written(const struct goal *goal, struct fit fit, struct fit *result)
{
    const struct notation_item *first = goal->sequence.first;
    struct notation_sequence rest = {first->next, goal->sequence.count - 1};
    if (first->repeats > 0 && meet_split(goal, first->body, first->repeats - (rest.count == 0),
                                         rest.count == 0 ? first->body : rest, fit, result))
        return true;
    for (; rest.count > 0; rest = (struct notation_sequence){rest.first->next, rest.count - 1}) {
        struct notation_sequence usual = {first, goal->sequence.count - rest.count};
        if (meet_split(goal, usual, 1, rest, fit, result))
            return true;
    }
    return false;
}

/* The usual members are empty, or the last one is. */
static bool meet_with_omission(const struct goal *goal, struct fit fit, struct fit *result)
{
    const struct notation_sequence whole = goal->sequence, nothing = {0};
    return meet_split(goal, nothing, ANY_COUNT, whole, fit, result) ||
           (whole.count > 0 && meet_split(goal, whole, 1, nothing, fit, result)) ||
           (whole.count == 1 && whole.first->repeats > 0 &&
            meet_split(goal, whole.first->body, whole.first->repeats, nothing, fit, result));
}

static bool meet(const struct goal *goal, struct fit fit, struct fit *result)
{
    if (!goal) {
        *result = fit;
        return !fit.rules.has_quirk || quirk_may_apply(&fit);
    }
    if (goal->level == LEVEL_LINE)
        return assign_line(&fit, goal) && meet(goal->next, fit, result);
    return meet_split(goal, goal->sequence, 0, goal->sequence, fit, result) ||
           (goal->sequence.count > 0 && meet_as_written(goal, fit, result)) ||
           (fit.rules.omits && goal->level != LEVEL_GRID && meet_with_omission(goal, fit, result));
}

static bool find_fit(const struct notation_tree *tree, unsigned digic, bool has_quirk,
                     struct fit *result)
{
    const struct goal grid = {tree->whole, LEVEL_GRID};
    return meet(&grid, (struct fit){.rules = {digic, false, has_quirk}}, result) ||
           meet(&grid, (struct fit){.rules = {digic, true, has_quirk}}, result);
}

static int intricacy(const struct fit *fit)
{
    return 4 * fit->rules.omits + 2 * (fit->values.of[FIELD_YN] > 0) +
           (fit->values.of[FIELD_XN] > 0);
}

/* Firmware leaves a field at 0 unless it needs it, and takes the simplest way to do a job. */
static bool quirk_is_likelier(const struct fit *with_quirk, const struct fit *as_written)
{
    bool needs_off1b = with_quirk->values.of[FIELD_YA] > 0 || with_quirk->values.of[FIELD_YB] > 0;
    return needs_off1b && intricacy(with_quirk) <= intricacy(as_written);
}

static struct notation_readings readings_of(const struct notation_tree *tree, unsigned digic)
{
    struct fit plain, quirky;
    bool has_plain = find_fit(tree, digic, false, &plain);
    bool has_quirky = find_fit(tree, digic, true, &quirky);
    if (!has_plain && !has_quirky)
        return (struct notation_readings){0};
    if (!has_plain || !has_quirky)
        return (struct notation_readings){1, {has_plain ? plain.values : quirky.values}};

    quirky.values.end_doubt_bytes = quirky.values.of[FIELD_OFF1B];
    plain.values.end_doubt_bytes = -quirky.values.end_doubt_bytes;
    if (quirk_is_likelier(&quirky, &plain))
        return (struct notation_readings){2, {quirky.values, plain.values}};
    return (struct notation_readings){2, {plain.values, quirky.values}};
}

bool notation_read(const char **cursor, unsigned digic, struct notation_readings *readings,
                   struct error *error)
{
    struct notation_tree tree;
    if (!notation_tree_parse(cursor, &tree, error))
        return false;
    /* The second try finds the value that is too large, for the message that names it. */
    *readings = readings_of(&tree, digic);
    if (readings->count == 0)
        *readings = readings_of(&tree, 0);
    return readings->count > 0 || notation_refuse_shape(error);
}

bool notation_parse(const char **cursor, unsigned digic, struct field_values *values,
                    struct error *error)
{
    struct notation_readings readings;
    if (!notation_read(cursor, digic, &readings, error))
        return false;
    *values = readings.of[0];
    return true;
}

/* "720", or "36, 38". A longer list of numbers is an initialiser. */
static bool is_bare_widths(const char *text)
{
    for (int count = 0; count < BARE_WIDTHS_MAX; count++) {
        text += strspn(text, SPACES);
        size_t digits = strspn(text, "0123456789");
        text += digits + strspn(text + digits, SPACES);
        if (digits == 0 || *text != ',')
            return digits > 0 && !*text;
        text++;
    }
    return false;
}

bool notation_is_meant(const char *text)
{
    const char *first = text + strspn(text, "(" SPACES);
    if (!isdigit((unsigned char)first[*first == 'x']) || strchr(first, ':'))
        return false;
    return strpbrk(first, "xX*") || strcasestr(first, "skip") || is_bare_widths(text);
}

/* Spells and compares the paths of members and elements. */
#include <inttypes.h>

#include "sim/input/geometry/c/values.h"

static const char *spell_index(struct c_program *program, size_t bracket)
{
    struct c_range index = c_inside(program, bracket);
    int64_t number;
    if (c_evaluate_quietly(program, index, bracket, &number))
        return c_format(program, "[%" PRId64 "]", number);
    if (index.to - index.from == 1 && c_is_name(program, index.from))
        return c_format(program, "[?%s]", c_token(program, index.from)->word->text);
    return c_format(program, "[?%zu]", bracket);
}

const char *c_path_of_target(struct c_program *program, struct c_range target)
{
    const char *path = "";
    for (size_t at = target.from; at < target.to; at++) {
        if (c_is_among(program, at, " . -> ")) {
            path = c_format(program, "%s.%s", path, c_token(program, at + 1)->word->text);
        } else if (c_is(program, at, "[")) {
            path = c_format(program, "%s%s", path, spell_index(program, at));
            at = c_skip(program, at) - 1;
        }
    }
    return path;
}

const char *c_path_of_event(struct c_program *program, struct c_event *event)
{
    if (event->path)
        return event->path;
    event->path = "[?]"; /* for an index that depends on this very event */
    const char *path = c_path_of_target(program, event->target);
    if (event->suffix && *event->suffix)
        path = *path ? c_format(program, "%s%s", path, event->suffix) : event->suffix;
    event->path = program->is_scanned ? path : NULL;
    return path;
}

static size_t part_length(const char *path)
{
    return 1 + strcspn(path + 1, ".[");
}

struct c_meeting c_paths_meet(struct c_program *program, const char *first, const char *second)
{
    bool is_sure = true;
    c_spend(program, 1);
    for (; *first && *second; first += part_length(first), second += part_length(second)) {
        size_t length = part_length(first);
        c_spend(program, 1);
        if (length == part_length(second) && strncmp(first, second, length) == 0)
            continue;
        /* p->xb is p[0].xb, but nothing here knows that. */
        if (first[1] != '?' && second[1] != '?' && *first == *second)
            return (struct c_meeting){false, false, first, second};
        is_sure = false;
        if (*first != *second)
            return (struct c_meeting){true, false, "", ""};
    }
    return (struct c_meeting){true, is_sure, first, second};
}

const struct c_symbol *c_path_member(struct c_program *program, const struct c_symbol *symbol,
                                     const char *path)
{
    for (; symbol && *path; path += part_length(path)) {
        if (*path == '[')
            continue;
        symbol = symbol->record ? symbol->record->members : NULL;
        for (; symbol && !word_is(path + 1, symbol->word->text); symbol = symbol->outer)
            c_spend(program, 1);
    }
    return symbol;
}

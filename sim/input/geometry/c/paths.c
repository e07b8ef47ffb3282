/* Spells and compares the paths of members and elements. */
#include <inttypes.h>

#include "sim/input/geometry/c/symbols.h"
#include "sim/input/geometry/c/values.h"

/* Two uses of c[i] name one element only if it is the same i, and nothing has changed it. */
static const char *spell_variable_index(struct c_program *program, size_t name)
{
    const struct c_symbol *symbol = c_token(program, name)->symbol;
    size_t changes = 0;
    for (const struct c_event *event = symbol->events; event; event = event->next_of_symbol) {
        c_spend(program, 1);
        changes += event->kind != C_EVENT_PASS && event->at <= name;
    }
    return c_format(program, "[?%zu#%zu]", symbol->at, changes);
}

static const char *spell_index(struct c_program *program, size_t bracket)
{
    struct c_range index = c_inside(program, bracket);
    int64_t number;
    if (c_evaluate_quietly(program, index, bracket, &number))
        return c_format(program, "[%" PRId64 "]", number);
    if (index.to - index.from == 1 && c_token(program, index.from)->symbol)
        return spell_variable_index(program, index.from);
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

static struct c_meeting paths_meet(struct c_program *program, const char *first, const char *second)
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

static const struct c_symbol *member_before(struct c_program *program,
                                            const struct c_symbol *symbol, const char *path,
                                            const char *end)
{
    for (; symbol && path < end; path += part_length(path))
        if (*path == '.')
            symbol = c_member_named(program, symbol, path + 1);
    return symbol;
}

const struct c_symbol *c_path_member(struct c_program *program, const struct c_symbol *symbol,
                                     const char *path)
{
    return member_before(program, symbol, path, path + strlen(path));
}

struct c_meeting c_event_meets(struct c_program *program, struct c_event *event, const char *path)
{
    struct c_meeting meeting = paths_meet(program, c_path_of_event(program, event), path);
    if (meeting.is_possible || *meeting.second_rest != '.')
        return meeting;
    const struct c_symbol *owner = member_before(program, event->symbol, path, meeting.second_rest);
    bool overlaps = owner && owner->record && owner->record->has_overlap;
    return overlaps ? (struct c_meeting){true, false, "", ""} : meeting;
}

/* Keeps the loops and the functions, and says what they may run out of turn. */
#include "sim/input/geometry/c/order.h"

void c_region_add(struct c_program *program, struct c_range code, bool is_function)
{
    struct c_region *region = c_allocate(program, sizeof(*region));
    *region = (struct c_region){code.from, code.to, is_function};
    *(program->last_region ? &program->last_region->next : &program->regions) = region;
    program->last_region = region;
}

static bool holds(const struct c_region *region, size_t at)
{
    return region->first <= at && at <= region->last;
}

const struct c_region *c_function_at(struct c_program *program, size_t at)
{
    const struct c_region *region = program->regions;
    for (; region && !(region->is_function && holds(region, at)); region = region->next)
        c_spend(program, 1);
    return region;
}

bool c_event_reaches(const struct c_event *event, size_t use)
{
    return event->at <= use && use < event->holds_until &&
           (!event->arm || use < event->arm->range.to);
}

/* The initialiser of a static variable runs once, wherever it stands. */
static bool runs_in_place(const struct c_event *event)
{
    return event &&
           (!event->is_declaration || event->symbol->is_automatic || !*event->symbol->word->text);
}

const struct c_region *c_repeating_region(struct c_program *program, const struct c_event *before,
                                          size_t at)
{
    const struct c_region *widest = NULL;
    for (const struct c_region *region = program->regions; region; region = region->next) {
        c_spend(program, 1);
        if (holds(region, at) && !(runs_in_place(before) && holds(region, before->at)))
            widest = region;
    }
    return widest;
}

static bool names_own_function(struct c_program *program, struct c_range range)
{
    for (; range.from < range.to; range.from++) {
        c_spend(program, 1);
        if (c_token(program, range.from)->word->is_function)
            return true;
    }
    return false;
}

bool c_may_intervene(struct c_program *program, const struct c_event *event,
                     const struct c_event *before, size_t use)
{
    const struct c_region *repeating = c_repeating_region(program, before, use);
    const struct c_region *own = c_function_at(program, event->at);
    const struct c_region *user = c_function_at(program, use);
    size_t last = repeating ? repeating->last : use;
    if (!own || own == user)
        return use < event->at && event->at <= last;
    return !runs_in_place(before) || c_function_at(program, before->at) != user ||
           names_own_function(program, (struct c_range){before->at, last});
}

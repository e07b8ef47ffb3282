/* Says where a name from -D hides a step of the code, or stands for two variables. */
#include "sim/input/geometry/c/given_names.h"

#include "models/min_max.h"
#include "sim/base/remarks.h"
#include "sim/input/geometry/c/values.h"

/* All the uses of one name. */
struct c_given_use {
    const char *name, *path;
    const struct c_symbol *symbol, *namesake;
    size_t first, last;
    struct c_given_use *next;
};

void c_note_given_use(struct c_program *program, const char *name, const struct c_symbol *symbol,
                      const char *path, size_t at)
{
    struct c_given_use **link = &program->given_uses;
    while (*link && strcmp((*link)->name, name) != 0)
        link = &(*link)->next;
    if (!*link) {
        *link = c_allocate(program, sizeof(**link));
        **link = (struct c_given_use){c_format(program, "%s", name), path, symbol, NULL, at, at};
    }
    struct c_given_use *use = *link;
    if (symbol != use->symbol) {
        use->namesake = symbol;
        return;
    }
    use->first = min_size(use->first, at);
    use->last = max_size(use->last, at);
}

static bool builds_on_itself(struct c_program *program, const struct c_given_use *use,
                             const struct c_event *event)
{
    const char *dot = strrchr(use->path, '.');
    if (dot)
        return c_builds_on_itself(program, event, dot + 1);
    c_spend(program, event->value.to - event->value.from);
    for (size_t at = event->value.from; at < event->value.to; at++)
        if (c_token(program, at)->symbol == use->symbol)
            return true;
    return event->kind == C_EVENT_UPDATE;
}

/* To replace a plain assignment is what -D is for. But the user may mean the value on entry. */
static bool is_hidden_step(struct c_program *program, const struct c_given_use *use,
                           struct c_event *event)
{
    if (event->at > use->last || event->kind > C_EVENT_ESCAPE || event->is_declaration)
        return false;
    struct c_meeting meeting = c_event_meets(program, event, use->path);
    if (!meeting.is_possible || *meeting.first_rest)
        return false;
    if (event->at > use->first)
        return c_event_assigns(event) || !*meeting.second_rest;
    return c_event_assigns(event) && !*meeting.second_rest &&
           (use->symbol->is_parameter || builds_on_itself(program, use, event));
}

void c_remark_on_given_names(struct c_program *program)
{
    for (const struct c_given_use *use = program->given_uses; use; use = use->next) {
        struct c_event *event = use->symbol->events;
        while (event && !is_hidden_step(program, use, event))
            event = event->next_of_symbol;
        if (event)
            remark("ignored",
                   "line %u: -D %s is its value wherever it is used, so this change to it is not "
                   "applied. Give the value that it has afterwards, or give the field itself",
                   event->line, use->name);
        if (use->namesake)
            remark("ignored",
                   "-D %s sets two different variables, those of lines %u and %u. If they should "
                   "differ, rename one",
                   use->name, c_token(program, min_size(use->symbol->at, use->namesake->at))->line,
                   c_token(program, max_size(use->symbol->at, use->namesake->at))->line);
    }
}

/* Follows the assignments to one field of a geometry. */
#include <strings.h>

#include "models/min_max.h"
#include "sim/input/geometry/c/symbols.h"
#include "sim/input/geometry/c/values.h"
#include "sim/input/geometry/field_list.h"

bool c_event_assigns(const struct c_event *event)
{
    return event->kind <= C_EVENT_CLEAR;
}

struct c_struct *c_struct_at(struct c_program *program, const struct c_symbol *symbol,
                             const char *path, size_t length)
{
    for (struct c_struct *each = symbol->structs; each; each = each->next_of_symbol) {
        c_spend(program, 1);
        if (strncmp(each->path, path, length) == 0 && !each->path[length])
            return each;
    }
    return NULL;
}

/* The arms of an #if may each initialise the struct, and each initialiser is a struct of its own.
 */
static bool is_of_other_initialiser(const struct c_event *event, const struct c_event *first)
{
    bool is_designated = event->suffix && event->target.from == first->target.from &&
                         (!event->brace || !first->brace); /* as in "[0].yb = 3" */
    return event->is_declaration && event->brace != first->brace && !is_designated;
}

struct c_relation c_struct_relation(struct c_program *program, const struct c_struct *geometry,
                                    struct c_event *event)
{
    struct c_meeting meeting = c_event_meets(program, event, geometry->path);
    return (struct c_relation){
        meeting.is_possible && !is_of_other_initialiser(event, geometry->first), meeting.is_sure,
        *meeting.first_rest ? meeting.first_rest + 1 : NULL};
}

struct c_event *c_struct_next_event(struct c_program *program, const struct c_struct *geometry,
                                    const struct c_event *after)
{
    struct c_event *next = after ? after->next_of_symbol : geometry->symbol->events;
    while (next && !c_struct_relation(program, geometry, next).is_possible)
        next = next->next_of_symbol;
    return next;
}

bool c_builds_on_itself(struct c_program *program, const struct c_event *event, const char *field)
{
    c_spend(program, event->value.to - event->value.from);
    for (size_t at = event->value.from; at < event->value.to; at++)
        if (strcasecmp(c_token(program, at)->word->text, field) == 0 &&
            c_token(program, at - 2)->symbol == event->symbol)
            return true;
    return event->kind == C_EVENT_UPDATE;
}

static bool is_counted(const struct c_struct *geometry, const struct c_event *event, size_t use)
{
    const struct c_arm *arm = event->arm;
    bool is_compiled = !arm || use < arm->range.to ||
                       (arm->range.from <= geometry->anchor && geometry->anchor < arm->range.to);
    return event->at <= use && is_compiled && (event->is_declaration || use < event->holds_until);
}

static void add_doubt(struct c_field_history *history, const struct c_event *event)
{
    if (history->doubtful_count++ == 0)
        history->doubtful = event;
}

static struct c_event *next_assignment(struct c_program *program, const struct c_struct *geometry,
                                       const char *field, const struct c_event *after)
{
    struct c_event *event = after ? after->next_of_symbol : geometry->symbol->events;
    for (; event; event = event->next_of_symbol) {
        struct c_relation relation = c_struct_relation(program, geometry, event);
        if (c_event_assigns(event) && relation.is_possible &&
            (!relation.field || strcasecmp(relation.field, field) == 0))
            break;
    }
    return event;
}

struct c_field_history c_field_history(struct c_program *program, const struct c_struct *geometry,
                                       const char *field, size_t use)
{
    struct c_field_history history = {0};
    for (struct c_event *event = NULL;
         (event = next_assignment(program, geometry, field, event));) {
        if (event->at > use)
            continue;
        bool accumulates = !event->is_declaration && c_builds_on_itself(program, event, field) &&
                           c_repeating_region(program, history.counted, event->at);
        if (c_struct_relation(program, geometry, event).is_sure &&
            is_counted(geometry, event, use) && !accumulates)
            history = (struct c_field_history){event};
        else
            add_doubt(&history, event);
    }
    for (struct c_event *event = NULL;
         (event = next_assignment(program, geometry, field, event));) {
        bool is_out_of_turn =
            event->at > use || (history.counted && event->at < history.counted->at);
        if (is_out_of_turn && !event->is_declaration && history.doubtful_count < 2 &&
            c_may_intervene(program, event, history.counted, use))
            add_doubt(&history, event);
    }
    return history;
}

static struct c_value missing(struct c_program *program, const char *name, const char *why,
                              const struct c_event *event)
{
    return definitions_add_missing(program->reading->definitions, name, event ? why : NULL,
                                   event ? event->line : 0);
}

const char *c_field_name(struct c_program *program, const struct c_struct *geometry,
                         const char *field)
{
    return c_format(program, "%s.%s", *geometry->name ? geometry->name : "struct", field);
}

/* As another value needs it: a doubt is then not enough for a warning. */
static struct c_value sure_value(struct c_program *program, const struct c_struct *geometry,
                                 const char *field, struct c_view view, const char *name)
{
    struct c_field_history history = c_field_history(program, geometry, field, view.at);
    struct c_value value;
    struct error ignored;
    if (definitions_use(program->reading->definitions, name, &value))
        return c_value_stored(value, C_UNSIGNED);
    if (history.doubtful || !history.counted)
        return missing(program, name, "depends on a branch", history.doubtful);
    if (view.depth >= EXPRESSION_DEPTH_MAX ||
        !c_field_value(program, geometry, field, history.counted, view.depth + 1, &value, &ignored))
        return missing(program, name, "is set by code that cannot be followed", history.counted);
    return value;
}

bool c_struct_reference(struct c_program *program, const struct c_symbol *symbol, const char *path,
                        struct c_view view, const char *name, struct c_value *value)
{
    const char *dot = strrchr(path, '.');
    struct c_struct *geometry =
        dot ? c_struct_at(program, symbol, path, (size_t)(dot - path)) : NULL;
    enum field field;
    if (!geometry || !field_find(dot + 1, &field))
        return false;
    geometry->last_read = max_size(geometry->last_read, view.at);
    /* Each arm of an #if may declare it. */
    const struct c_struct *twin = geometry->next_of_symbol;
    if (twin && strcmp(twin->path, geometry->path) == 0)
        *value = missing(program, name, "has another definition", twin->first);
    else
        *value = sure_value(program, geometry, dot + 1, view, name);
    return true;
}

/* "info = other" */
static struct c_value value_copied(struct c_program *program, const struct c_struct *geometry,
                                   const char *field, const struct c_event *event,
                                   struct c_view view)
{
    const struct c_symbol *symbol = c_token(program, event->value.from)->symbol;
    const char *name = c_field_name(program, geometry, field);
    struct c_value value;
    if (symbol && c_target_at(program, event->value.from).to == event->value.to) {
        const char *path =
            c_format(program, "%s.%s", c_path_of_target(program, event->value), field);
        if (!strchr(path, '?') &&
            c_struct_reference(program, symbol, path, view,
                               c_format(program, "%s%s", symbol->word->text, path), &value))
            return value;
    }
    return missing(program, name, "is set by code that cannot be followed", event);
}

bool c_field_value(struct c_program *program, const struct c_struct *geometry, const char *field,
                   struct c_event *event, unsigned depth, struct c_value *value,
                   struct error *error)
{
    /* In "r = (struct edmac_info){ .xb = r.yb }", all values are those from before the brace. */
    bool is_literal = event->brace && !event->is_declaration;
    struct c_view view = {(is_literal ? event->brace - 1 : event->at) - 1, depth};
    bool is_step = event->kind == C_EVENT_UPDATE && event->value.to == 0;
    *value = c_value_int(is_step);
    if (event->problem)
        return error_set(error, "%s", event->problem);
    if (event->kind != C_EVENT_CLEAR && !c_struct_relation(program, geometry, event).field)
        *value = value_copied(program, geometry, field, event, view);
    else if (event->kind != C_EVENT_CLEAR && !is_step &&
             !c_evaluate(program, event->value, view, value, error))
        return false;
    if (event->kind == C_EVENT_UPDATE)
        *value = c_value_binary(
            event->operation,
            sure_value(program, geometry, field, view, c_field_name(program, geometry, field)),
            *value);
    *value = c_value_stored(*value, C_UNSIGNED);
    return value->is_unknown || !value->fault || error_set(error, "%s", value->fault);
}

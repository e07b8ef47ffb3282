/* Reads the fields of one struct, and says which of the code about it was not counted. */
#include "sim/input/geometry/c/struct_reader.h"

#include <strings.h>

#include "models/edmac/generation.h"
#include "models/min_max.h"
#include "sim/base/remarks.h"
#include "sim/input/geometry/c/calls.h"
#include "sim/input/geometry/extra_fields.h"
#include "sim/input/geometry/field_list.h"

struct reader {
    struct c_program *program;
    const struct c_struct *geometry;
    const struct c_event *call; /* the first; or NULL */
    size_t use;                 /* where the fields are looked at */
    bool is_one_call;           /* the user picked it */
    size_t last_counted;
    const char *unset; /* a field that nothing sets, or NULL */
};

static struct c_event *next_related(const struct reader *reader, const struct c_event *event)
{
    struct c_event *next = event ? event->next_of_symbol : reader->geometry->symbol->events;
    while (next && !c_struct_relation(reader->program, reader->geometry, next).is_possible)
        next = next->next_of_symbol;
    return next;
}

static bool is_given_twice(const struct reader *reader, const struct c_event *event,
                           const char *field)
{
    for (struct c_event *other = event->next_of_symbol;
         other && event->brace && other->at < c_skip(reader->program, event->brace - 1);
         other = other->next_of_symbol) {
        const char *name = c_struct_relation(reader->program, reader->geometry, other).field;
        if (other->brace == event->brace && other->arm == event->arm && name &&
            strcasecmp(name, field) == 0)
            return true;
    }
    return false;
}

static bool check_event(const struct reader *reader, struct c_event *event, struct error *error)
{
    const char *name = c_struct_relation(reader->program, reader->geometry, event).field;
    unsigned digic = reader->program->reading->digic;
    enum field field;
    if (event->problem)
        return error_set(error, "%s", event->problem);
    if (!name || !c_event_assigns(event))
        return true;
    if (!field_find(name, &field))
        return field_refuse_name(name, error);
    if (field == FIELD_COUNT && !event->arm && !extra_field_check(name, 0, digic, error))
        return false;
    return !is_given_twice(reader, event, name) ||
           error_set(error, "%s is given twice; keep one", name);
}

/* Without a value of its own to fall back on, a field that branches set has to be asked for. */
static bool must_ask(const struct c_field_history *history, const char *field)
{
    bool has_own = history->counted && history->counted->kind != C_EVENT_CLEAR;
    return history->doubtful && !has_own &&
           (history->doubtful_count > 1 || strcmp(field, "xb") == 0);
}

static bool read_field(struct reader *reader, const char *field, int64_t *number,
                       struct error *error)
{
    struct c_program *program = reader->program;
    struct definitions *definitions = program->reading->definitions;
    const char *name = c_field_name(program, reader->geometry, field);
    struct c_field_history history = c_field_history(program, reader->geometry, field, reader->use);
    struct c_value value = c_value_int(0);
    *number = 0;
    if (definitions_use(definitions, name, &value)) {
        if (history.counted && c_builds_on_itself(program, history.counted, field))
            remark("ignored",
                   "line %u: -D %s is the field's final value, so this step is not applied to it",
                   history.counted->line, name);
        *number = value.exact;
        return true;
    }
    if (must_ask(&history, field)) {
        definitions_add_missing(definitions, name, "depends on a branch", history.doubtful->line);
        return true;
    }
    if (history.doubtful)
        remark("branch",
               "line %u: this assignment to %s depends on a branch, a loop or a call, so it is not "
               "counted. "
               "To count it, give the value with -D %s=N",
               history.doubtful->line, field, name);
    if (!history.counted) {
        reader->unset = field;
        return true;
    }
    if (!c_field_value(program, reader->geometry, field, history.counted, 0, &value, error)) {
        struct error cause = *error;
        return error_set(error, "line %u: %s: %s\n  -D %s=N gives the field a value instead",
                         history.counted->line, field, cause.message, name);
    }
    reader->last_counted = max_size(reader->last_counted, history.counted->at);
    *number = reading_checked_value(&value,
                                    c_format(program, "line %u: %s", history.counted->line, field));
    return true;
}

static bool read_fields(struct reader *reader, struct error *error)
{
    struct geometry_reading *reading = reader->program->reading;
    const char *const *extra = generation_of(reading->digic)->extra_fields;
    int64_t number;
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (!read_field(reader, field_name(field), &reading->values.of[field], error))
            return false;
    for (; extra && *extra; extra++)
        if (!read_field(reader, *extra, &number, error) ||
            !extra_field_check(*extra, number, reading->digic, error))
            return false;
    return true;
}

static bool has_assignment_through_pointer(const struct reader *reader)
{
    for (const struct c_struct *each = reader->program->structs; each; each = each->next)
        if (each != reader->geometry && (each->symbol->is_pointer || !each->symbol->is_declared) &&
            *each->symbol->word->text)
            return true;
    return false;
}

/* Without a SetEDmac(), functions that get the finished struct are taken only to read it. */
static void remark_on_escapes(const struct reader *reader)
{
    const struct c_symbol *symbol = reader->geometry->symbol;
    bool is_suspicious = reader->call || has_assignment_through_pointer(reader);
    for (struct c_event *event = NULL;
         (event = next_related(reader, event)) && event->at <= reader->use;) {
        bool is_whole = !c_struct_relation(reader->program, reader->geometry, event).field;
        bool gives_address =
            event->kind == C_EVENT_ESCAPE ||
            (event->kind == C_EVENT_PASS && is_whole && (symbol->is_pointer || symbol->dimensions));
        bool is_harmless =
            event->is_handed_on && is_whole && !is_suspicious && event->at > reader->last_counted;
        if (gives_address && !is_harmless)
            remark("not-followed",
                   "line %u: this code may change the struct, and that is not counted",
                   event->line);
    }
}

static void remark_on_later_assignments(const struct reader *reader)
{
    for (struct c_event *event = NULL;
         !reader->is_one_call && (event = next_related(reader, event));) {
        if (!c_event_assigns(event) || event->at <= reader->use)
            continue;
        if (reader->call)
            remark(
                "not-followed",
                "line %u: this assignment comes after SetEDmac() on line %u, so it is not counted",
                event->line, reader->call->line);
        else
            remark("branch", "line %u: this assignment depends on a branch, so it is not counted",
                   event->line);
    }
}

static void remark_on_unset_field(const struct reader *reader)
{
    const struct c_symbol *symbol = reader->geometry->symbol;
    if (reader->unset && symbol->is_declared && (symbol->is_automatic || symbol->is_pointer))
        remark("uninitialised",
               "line %u: nothing here sets some fields, such as %s. They count as 0, but a camera "
               "would use whatever is in memory. Clear the struct first",
               symbol->line, reader->unset);
}

static void remark_on_stray_fields(const struct c_program *program)
{
    for (const struct c_event *event = program->events; event; event = event->next) {
        const struct c_symbol *symbol = event->symbol;
        enum field field;
        if (event->kind == C_EVENT_SET && !symbol->is_declared && !symbol->is_read &&
            field_find(symbol->word->text, &field))
            remark("ignored", "line %u: this %s belongs to no struct, so it is not counted",
                   event->line, symbol->word->text);
    }
}

/* Values without names fill a longer struct without complaint, but land in the wrong fields. */
static void remark_on_short_list(const struct reader *reader)
{
    const struct c_event *first = reader->geometry->first;
    struct c_program *program = reader->program;
    size_t values = 0;
    if (!first->brace || !generation_of(program->reading->digic)->extra_fields)
        return;
    struct c_range list = c_inside(program, first->brace - 1);
    if (c_find(program, list, " = : ") < list.to)
        return;
    for (; list.from < list.to; list.from = c_find(program, list, " , ") + 1)
        values++;
    if (values == FIELD_COUNT)
        remark("ignored",
               "line %u: these %d values suit an older struct, but are taken in the order of DIGIC "
               "%u. Give the fields their names",
               first->line, FIELD_COUNT, program->reading->digic);
}

static bool check_calls(const struct reader *reader, const struct c_choice *choice,
                        struct error *error)
{
    const struct c_event *last = reader->call;
    for (const struct c_event *call = last; call;
         call = c_choice_next_call(reader->program, choice, call))
        last = call;
    for (struct c_event *event = NULL; last && (event = next_related(reader, event));)
        if (c_event_assigns(event) && event->at > reader->call->at && event->at < last->at)
            return error_set(error,
                             "the struct changes on line %u, between the calls of SetEDmac() on "
                             "lines %u and %u; pick a "
                             "call by its line, as in @FILE:%u",
                             event->line, reader->call->line, last->line, reader->call->line);
    return true;
}

bool c_read_struct(struct c_program *program, const struct c_choice *choice, struct error *error)
{
    struct reader reader = {program, choice->geometry, c_choice_next_call(program, choice, NULL),
                            .is_one_call = choice->call_line != 0};
    reader.use = reader.call ? reader.call->at : choice->geometry->until;
    for (struct c_event *event = NULL; (event = next_related(&reader, event));)
        if (!check_event(&reader, event, error))
            return error_at(error, "line %u", event->line);
    if (!check_calls(&reader, choice, error) || !read_fields(&reader, error))
        return false;
    remark_on_escapes(&reader);
    remark_on_later_assignments(&reader);
    remark_on_unset_field(&reader);
    remark_on_stray_fields(program);
    remark_on_short_list(&reader);
    c_read_calls(program, choice);
    return true;
}

/* Checks the code about one struct, and reads its fields. */
#include "sim/input/geometry/c/struct_reader.h"

#include <strings.h>

#include "models/edmac/generation.h"
#include "models/min_max.h"
#include "sim/base/remarks.h"
#include "sim/input/geometry/c/calls.h"
#include "sim/input/geometry/c/given_names.h"
#include "sim/input/geometry/c/struct_remarks.h"
#include "sim/input/geometry/extra_fields.h"
#include "sim/input/geometry/field_list.h"

static struct c_event *next_related(const struct c_struct_reader *reader,
                                    const struct c_event *event)
{
    return c_struct_next_event(reader->program, reader->geometry, event);
}

static bool is_given_twice(const struct c_struct_reader *reader, const struct c_event *event,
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

static bool check_event(const struct c_struct_reader *reader, struct c_event *event,
                        struct error *error)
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

static bool read_field(struct c_struct_reader *reader, const char *field, int64_t *number,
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
               "counted. To count it, give the value with -D %s=N",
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
    if (!reader->first_counted || history.counted->at < reader->first_counted->at)
        reader->first_counted = history.counted;
    reader->last_counted = max_size(reader->last_counted, history.counted->at);
    *number = reading_checked_value(&value,
                                    c_format(program, "line %u: %s", history.counted->line, field));
    return true;
}

static bool read_fields(struct c_struct_reader *reader, struct error *error)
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

static const struct c_event *later_of(const struct c_event *a, const struct c_event *b)
{
    return !a || (b && b->at > a->at) ? b : a;
}

/* An assignment that the first call and a later one do not see alike, or NULL. */
static const struct c_event *find_difference(const struct c_struct_reader *reader,
                                             const struct c_event *later)
{
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        struct c_field_history first =
            c_field_history(reader->program, reader->geometry, field_name(field), reader->use);
        struct c_field_history second =
            c_field_history(reader->program, reader->geometry, field_name(field), later->at);
        if (second.counted != first.counted)
            return later_of(first.counted, second.counted);
        if (second.doubtful && !first.doubtful)
            return second.doubtful;
    }
    return NULL;
}

static bool check_calls(const struct c_struct_reader *reader, const struct c_choice *choice,
                        struct error *error)
{
    const struct c_event *first = reader->call, *call = first, *difference;
    while (call && (call = c_choice_next_call(reader->program, choice, call)))
        if ((difference = find_difference(reader, call)))
            return error_set(
                error,
                "the struct changes on line %u, so the calls of SetEDmac() on lines %u "
                "and %u differ; pick a call by its line, as in @FILE:%u",
                difference->line, first->line, call->line, first->line);
    return true;
}

bool c_read_struct(struct c_program *program, const struct c_choice *choice, struct error *error)
{
    struct c_struct_reader reader = {program, choice->geometry,
                                     c_choice_next_call(program, choice, NULL),
                                     .is_one_call = choice->call_line != 0};
    for (const struct c_event *call = reader.call; call;
         call = c_choice_next_call(program, choice, call))
        reader.last_call = call;
    reader.use = reader.call ? reader.call->at : choice->geometry->until;
    for (struct c_event *event = NULL; (event = next_related(&reader, event));)
        if (!check_event(&reader, event, error))
            return error_at(error, "line %u", event->line);
    if (!check_calls(&reader, choice, error) || !read_fields(&reader, error))
        return false;
    c_remark_on_struct(&reader);
    c_read_calls(program, choice);
    c_remark_on_given_names(program);
    return true;
}

/* Says which of the code about a struct was not counted. */
#include "sim/input/geometry/c/struct_remarks.h"

#include "models/edmac/generation.h"
#include "models/min_max.h"
#include "sim/base/remarks.h"
#include "sim/input/geometry/field_list.h"

static bool has_assignment_through_pointer(const struct c_struct_reader *reader)
{
    const struct c_program *program = reader->program;
    for (const struct c_event *event = program->events; event; event = event->next) {
        const struct c_symbol *symbol = event->symbol;
        if (!c_event_assigns(event) || symbol == reader->geometry->symbol || !*symbol->word->text)
            continue;
        bool is_indirect = symbol->is_pointer || symbol->is_parameter || !symbol->is_declared;
        bool sets_field = symbol->record == program->edmac_info && !event->is_declaration;
        if (is_indirect && (symbol->structs || sets_field))
            return true;
    }
    return false;
}

static bool is_about_whole(struct c_program *program, const struct c_struct *geometry,
                           struct c_event *event)
{
    return !c_struct_relation(program, geometry, event).field;
}

static bool gives_address(struct c_program *program, const struct c_struct *geometry,
                          struct c_event *event)
{
    const struct c_symbol *symbol = geometry->symbol;
    if (event->kind != C_EVENT_PASS || !is_about_whole(program, geometry, event))
        return event->kind == C_EVENT_ESCAPE;
    /* Only what is known to be the struct itself is passed by value. */
    const struct c_symbol *declaration = c_path_member(program, symbol, geometry->path);
    return !declaration || !declaration->record || declaration->is_pointer ||
           *c_event_meets(program, event, geometry->path).second_rest;
}

static void remark_on_escape(const struct c_event *event)
{
    remark(
        "not-followed",
        "line %u: this code may change the struct, and that is not counted. If it does, give the "
        "field's final value with -D",
        event->line);
}

/* Without a SetEDmac(), functions that get the finished struct are taken only to read it. */
static void remark_on_escapes(const struct c_struct_reader *reader)
{
    struct c_program *program = reader->program;
    const struct c_struct *geometry = reader->geometry;
    bool is_suspicious = reader->call || has_assignment_through_pointer(reader);
    bool keeps_old_fields = reader->unset && !geometry->symbol->is_automatic;
    const struct c_event *filled = keeps_old_fields ? NULL : reader->first_counted;
    size_t last_use = reader->call ? reader->last_call->at : reader->use;
    for (struct c_event *event = NULL; (event = c_struct_next_event(program, geometry, event));) {
        bool is_harmless = event->is_handed_on && is_about_whole(program, geometry, event) &&
                           !is_suspicious && event->at > reader->last_counted;
        if (gives_address(program, geometry, event) && !is_harmless &&
            (event->at <= last_use || c_may_intervene(program, event, filled, last_use)))
            remark_on_escape(event);
    }
}

/* The structs that this one takes values from, as in "dst = src" or ".xb = src.xb". */
static void remark_on_sources(const struct c_struct_reader *reader)
{
    struct c_program *program = reader->program;
    for (const struct c_struct *source = program->structs; source; source = source->next)
        for (struct c_event *event = NULL; source->last_read && source != reader->geometry &&
                                           (event = c_struct_next_event(program, source, event));)
            if (gives_address(program, source, event) &&
                (event->at <= source->last_read ||
                 c_may_intervene(program, event, source->first, source->last_read)))
                remark_on_escape(event);
}

static void remark_on_later_assignments(const struct c_struct_reader *reader)
{
    for (struct c_event *event = NULL;
         !reader->is_one_call &&
         (event = c_struct_next_event(reader->program, reader->geometry, event));) {
        /* What another function assigns has been weighed with each field. */
        if (!c_event_assigns(event) || event->at <= reader->use ||
            (reader->call && c_function_at(reader->program, event->at) !=
                                 c_function_at(reader->program, reader->use)))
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

/* A function's own struct ends with the function, unless the `return` hands it out. */
static bool leaves_with_struct(struct c_program *program, const struct c_symbol *symbol, size_t at)
{
    if (!c_is(program, at, "return"))
        return false;
    if (symbol->is_automatic && !symbol->is_pointer) {
        size_t end = c_find(program, (struct c_range){at, program->tokens.count}, " ; ");
        while (at < end && c_token(program, at)->symbol != symbol)
            at++;
        return at < end;
    }
    return true;
}

/* With a SetEDmac(), code that returns before it starts no transfer. */
static void remark_on_early_return(const struct c_struct_reader *reader)
{
    struct c_program *program = reader->program;
    const struct c_region *function = c_function_at(program, reader->last_counted);
    if (reader->call || !reader->first_counted || !function)
        return;
    for (size_t at = max_size(reader->geometry->first->at, function->first);
         at < reader->last_counted; at++)
        if (leaves_with_struct(program, reader->geometry->symbol, at))
            remark("not-followed",
                   "line %u: the function may return here, but the assignments after it are "
                   "counted. If it does return, give the fields' final values with -D",
                   c_token(program, at)->line);
}

static void remark_on_unset_field(const struct c_struct_reader *reader)
{
    const struct c_symbol *symbol = reader->geometry->symbol;
    if (reader->unset && symbol->is_declared &&
        (symbol->is_automatic || symbol->is_pointer || symbol->is_extern))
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
static void remark_on_short_list(const struct c_struct_reader *reader)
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

void c_remark_on_struct(const struct c_struct_reader *reader)
{
    remark_on_escapes(reader);
    remark_on_sources(reader);
    remark_on_later_assignments(reader);
    remark_on_early_return(reader);
    remark_on_unset_field(reader);
    remark_on_stray_fields(reader->program);
    remark_on_short_list(reader);
}

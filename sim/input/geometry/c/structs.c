/* Finds the geometries among a program's events. */
#include "sim/input/geometry/c/structs.h"

#include "models/min_max.h"
#include "sim/input/geometry/c/symbols.h"
#include "sim/input/geometry/c/values.h"
#include "sim/input/geometry/field_list.h"

/* The length of the path of the geometry that an event speaks of, or -1 if there is none. */
static long geometry_path_length(struct c_program *program, struct c_event *event)
{
    const struct c_symbol *symbol = event->symbol;
    bool is_typed = symbol->record == program->edmac_info;
    enum field field;
    if (event->brace)
        return event->kind == C_EVENT_CLEAR ? (long)strlen(c_path_of_event(program, event)) : -1;
    if (is_typed && event->problem) /* to be refused */
        return symbol->structs ? -1 : (long)strlen(c_path_of_event(program, event));
    if (event->kind != C_EVENT_SET ||
        (!is_typed && !event->suffix &&
         !field_find(c_token(program, event->target.to - 1)->word->text, &field)))
        return -1;

    const char *path = c_path_of_event(program, event), *dot = strrchr(path, '.');
    if (!dot) /* a copy of another */
        return is_typed && !symbol->is_pointer && c_is_name(program, event->value.from) &&
                       c_target_at(program, event->value.from).to == event->value.to
                   ? (long)strlen(path)
                   : -1;
    bool is_of_other_type = !is_typed && symbol->record && dot == strchr(path, '.');
    return is_typed || (field_find(dot + 1, &field) && !is_of_other_type) ? dot - path : -1;
}

/* A struct that is filled within one branch or function is looked at where that ends. */
static void place(struct c_program *program, struct c_struct *geometry)
{
    const struct c_event *first = geometry->first;
    bool is_local = first->holds_until > first->at;
    for (struct c_event *event = geometry->symbol->events; event && !first->is_declaration;
         event = event->next_of_symbol)
        if (c_event_assigns(event) && event->at > first->at &&
            c_struct_relation(program, geometry, event).is_possible)
            is_local &= c_event_reaches(first, event->at);
    size_t declaration = geometry->symbol->is_declared ? geometry->symbol->at : C_FOREVER;
    geometry->anchor = is_local ? first->at - !first->brace : declaration;
    geometry->until = geometry->symbol->scope_end;
    if (is_local)
        geometry->until = min_size(geometry->until, first->holds_until - 1);
}

void c_structs_find(struct c_program *program)
{
    struct c_struct **link = &program->structs;
    for (struct c_event *event = program->events; event; event = event->next) {
        struct c_symbol *symbol = event->symbol;
        long length = symbol ? geometry_path_length(program, event) : -1;
        bool is_new = event->is_declaration && event->brace;
        if (length < 0 || (!is_new && c_struct_at(program, symbol, event->path, (size_t)length)))
            continue;
        const char *path = c_format(program, "%.*s", (int)length, event->path);
        /* An assignment to cases[i] is about the elements that are known already. */
        if (!is_new && symbol->structs && symbol->structs->first->is_declaration &&
            strchr(path, '?'))
            continue;

        struct c_struct *geometry = *link = c_allocate(program, sizeof(*geometry));
        *geometry = (struct c_struct){symbol, path, "", event, .next_of_symbol = symbol->structs};
        if (*symbol->word->text && !strchr(path, '?'))
            geometry->name = c_format(program, "%s%s", symbol->word->text, path);
        symbol->structs = geometry;
        link = &geometry->next;
        place(program, geometry);
    }
}

/* Picks a struct by its name or its line, or lists those that could be meant. */
#include "sim/input/geometry/c/choice.h"

#include <stdio.h>
#include <stdlib.h>

#define LISTED_MAX 20

struct filter {
    char name[EXPRESSION_NAME_SIZE]; /* empty for any */
    unsigned line;                   /* 0 for any */
    bool is_call_line;
};

unsigned c_selected_line(const char *selector)
{
    size_t digits = selector ? strspn(selector, "0123456789") : 0;
    return digits > 0 && digits < 10 && !selector[digits] ? (unsigned)strtoul(selector, NULL, 10)
                                                          : 0;
}

struct c_event *c_choice_next_call(struct c_program *program, const struct c_choice *choice,
                                   const struct c_event *call)
{
    const struct c_struct *geometry = choice->geometry;
    struct c_event *event = call ? call->next_of_symbol : geometry->symbol->events;
    for (; event; event = event->next_of_symbol) {
        c_spend(program, 1);
        if (event->kind != C_EVENT_CALL || (choice->call_line && event->line != choice->call_line))
            continue;
        struct c_relation relation = c_struct_relation(program, geometry, event);
        if (relation.is_possible && !relation.field)
            break;
    }
    return event;
}

static unsigned line_of(const struct c_struct *geometry)
{
    const struct c_symbol *symbol = geometry->symbol;
    bool is_whole = !*geometry->path && symbol->line && !symbol->is_pointer &&
                    symbol->structs == geometry && !geometry->next_of_symbol;
    return is_whole ? symbol->line : geometry->first->line;
}

static bool passes(struct c_program *program, const struct c_struct *geometry,
                   const struct filter *filter)
{
    size_t length = strlen(filter->name);
    if (filter->is_call_line)
        return c_choice_next_call(program, &(struct c_choice){geometry, filter->line}, NULL);
    if (filter->line)
        return filter->line == geometry->first->line || filter->line == line_of(geometry);
    return strncmp(geometry->name, filter->name, length) == 0 &&
           (length == 0 || strchr("[.", geometry->name[length]));
}

static size_t count_passing(struct c_program *program, const struct filter *filter,
                            const struct c_struct **first)
{
    size_t count = 0;
    for (const struct c_struct *each = program->structs; each; each = each->next)
        if (passes(program, each, filter) && count++ == 0)
            *first = each;
    return count;
}

static bool is_unique(struct c_program *program, const struct c_struct *geometry)
{
    struct filter filter = {""};
    const struct c_struct *first;
    snprintf(filter.name, sizeof(filter.name), "%s", geometry->name);
    return *geometry->name && count_passing(program, &filter, &first) == 1;
}

/* A long array takes one row, which this gives the end of. */
static const struct c_struct *last_of_row(struct c_program *program, const struct c_struct *first,
                                          const struct filter *filter)
{
    const struct c_struct *last = first;
    size_t count = 1;
    for (; *first->path == '[' && *first->name && last->next &&
           last->next->symbol == first->symbol && passes(program, last->next, filter);
         count++)
        last = last->next;
    return count > 4 ? last : first;
}

static const char *list_of(struct c_program *program, const struct filter *filter)
{
    const char *list = "";
    size_t rows = 0;
    for (const struct c_struct *each = program->structs; each; each = each->next) {
        if (!passes(program, each, filter))
            continue;
        if (rows++ == LISTED_MAX)
            return c_format(program, "%s\n  and more", list);
        const struct c_struct *first = each;
        each = last_of_row(program, first, filter);
        list = c_format(program, "%s\n  line %-5u %s%s%s", list, line_of(first),
                        *first->name ? first->name : "(no name)", each == first ? "" : " to ",
                        each == first ? "" : each->name);
    }
    return list;
}

static bool refuse_with_list(struct c_program *program, const char *file, const char *why,
                             const struct filter *filter, struct error *error)
{
    const struct c_struct *example = program->structs;
    if (!file)
        return error_set(
            error, "%s; give one geometry only, or save the text and pick one with @FILE:NAME%s",
            why, list_of(program, filter));
    count_passing(program, filter, &example);
    const char *selector =
        is_unique(program, example) ? example->name : c_format(program, "%u", line_of(example));
    const char *quote = strchr(selector, '[') || strchr(file, ' ') ? "'" : "";
    return error_set(error, "%s; pick one by its name or line, as in %s@%s:%s%s%s", why, quote,
                     file, selector, quote, list_of(program, filter));
}

bool c_choose(struct c_program *program, const char *file, const char *selector,
              struct c_choice *choice, struct error *error)
{
    struct filter filter = {.line = c_selected_line(selector)};
    const char *rest = selector;
    if (selector && !filter.line && (!expression_take_name(&rest, filter.name, error) || *rest))
        return error_set(error, "'%s' is neither a struct's name nor a line's number",
                         excerpt_of(selector).text);

    size_t count = count_passing(program, &filter, &choice->geometry);
    if (count == 0 && filter.line) {
        filter.is_call_line = true;
        count = count_passing(program, &filter, &choice->geometry);
    }
    choice->call_line = filter.is_call_line ? filter.line : 0;
    if (count == 1)
        return true;
    if (count > 1)
        return refuse_with_list(program, file,
                                c_format(program, "there are %zu structs%s%s", count,
                                         !selector     ? ""
                                         : filter.line ? " on line "
                                                       : " in ",
                                         selector ? selector : ""),
                                &filter, error);
    return refuse_with_list(
        program, file,
        c_format(program, filter.line ? "no struct starts on line %s" : "no struct is called %s",
                 selector),
        &(struct filter){""}, error);
}

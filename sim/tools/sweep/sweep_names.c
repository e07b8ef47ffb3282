/* Gathers the names of a sweep's points. */
#include "sim/tools/sweep/sweep_names.h"

#include <string.h>

#include "sim/output/report/names.h"

/* The count if there is none. */
static size_t index_of(const struct definitions *seen, const char *name)
{
    size_t index = 0;
    while (index < seen->count && strcmp(seen->items[index].name, name) != 0)
        index++;
    return index;
}

void sweep_names_note(struct sweep_names *names, const struct definitions *of_point)
{
    struct definitions *seen = &names->seen;
    seen->given_count = of_point->given_count; /* every point has the same ones, first */
    for (size_t i = 0; i < of_point->count; i++) {
        const struct definition *each = &of_point->items[i];
        size_t index = index_of(seen, each->name);
        if (index == DEFINITIONS_MAX)
            continue;
        if (index == seen->count)
            seen->items[seen->count++] = *each;
        seen->items[index].is_used |= each->is_used;
        names->changes[index] |= seen->items[index].value.exact != each->value.exact;
    }
}

bool sweep_names_use(const struct sweep_names *names, const char *name)
{
    const struct definitions *seen = &names->seen;
    const struct definition *given = definitions_find(seen, name);
    return given ? given->is_used : index_of(seen, name) < seen->count;
}

void sweep_names_add_json(const struct sweep_names *names, json_t *report)
{
    struct definitions fixed = names->seen;
    for (size_t i = 0; i < fixed.count; i++)
        fixed.items[i].is_used &= !names->changes[i];
    names_add_json(report, &fixed);
}

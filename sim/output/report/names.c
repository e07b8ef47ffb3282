/* Lists the names that were used, as text and as JSON. */
#include "sim/output/report/names.h"

#include <inttypes.h>

#include "sim/output/report/json.h"

#define HEX_FROM 0x1000000 /* an address or a flags word, and no size */

void names_print(FILE *stream, const struct definitions *definitions)
{
    const char *heading = "names";
    for (size_t i = 0; i < definitions->count; i++) {
        const struct definition *each = &definitions->items[i];
        if (!each->is_used)
            continue;
        fprintf(stream, "%-10s%s = ", heading, each->name);
        if (each->value.exact >= HEX_FROM)
            fprintf(stream, "0x%08" PRIx64, (uint64_t)each->value.exact);
        else
            fprintf(stream, "%" PRId64, each->value.exact);
        if (each->origin == DEFINITION_GIVEN)
            fputs(" (-D)\n", stream);
        else
            fprintf(stream, " (line %u)\n", each->line);
        heading = "";
    }
}

void names_add_json(json_t *report, const struct definitions *definitions)
{
    json_t *names = json_array();
    for (size_t i = 0; i < definitions->count; i++) {
        const struct definition *each = &definitions->items[i];
        if (each->is_used)
            json_array_append_new(names,
                                  json_pack("{so sI so}", "name", json_of_text(each->name), "value",
                                            (json_int_t)each->value.exact, "line",
                                            each->line ? json_integer(each->line) : json_null()));
    }
    if (json_array_size(names) > 0)
        json_object_set(report, "names", names);
    json_decref(names);
}

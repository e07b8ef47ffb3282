/* A C source is never accepted with a name missing, and a name that is given is not asked for
 * again. */
#include <stdlib.h>
#include <string.h>

#include "sim/base/remarks.h"
#include "sim/input/geometry/geometry_text.h"
#include "tb/fuzz/target.h"

static void read_source(const struct geometry_source *source, unsigned digic,
                        struct definitions *definitions)
{
    struct error error = {""};
    struct geometry geometry;
    struct pasted_values pasted;
    if (target_accepted(geometry_read(source, digic, definitions, &geometry, &pasted, &error),
                        &error))
        REQUIRE(geometry_bytes(&geometry) > 0 && definitions_count_missing(definitions) == 0);
    for (size_t i = 0; i < definitions->count; i++)
        REQUIRE(definitions->items[i].origin != DEFINITION_MISSING ||
                !definitions_find(definitions, definitions->items[i].name));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const selectors[] = {NULL, NULL, NULL, "a", "1", "2", "a[5][1]"};
    static struct definitions asked, given;
    static struct warnings remarks;
    char *text = target_string(data, size);
    struct geometry_source source = {text, "a.c", "a.c", selectors[size % COUNT_OF(selectors)]};
    unsigned digic = size % 5 ? 5 : 8;
    struct error error;
    remarks.count = asked.count = given.count = given.given_count = 0;
    remarks_collect(&remarks);

    read_source(&source, digic, &asked);
    for (size_t i = 0; i < asked.count; i++)
        if (asked.items[i].origin == DEFINITION_MISSING)
            definitions_set(&given, asked.items[i].name, "16", &error);
    if (given.count > 0)
        read_source(&source, digic, &given);
    free(text);
    return 0;
}

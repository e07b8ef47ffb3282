/* Reads a geometry from an argument or a file, and writes one as text. */
#include "sim/input/geometry/geometry_text.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/remarks.h"
#include "sim/input/geometry/pasted.h"

static bool read_any_form(const struct geometry_source *source, struct geometry_reading *reading,
                          struct error *error)
{
    char *prepared = expression_prepare(source->text, error);
    bool parsed = prepared && pasted_read(prepared, reading, error);
    free(prepared);
    return parsed && (!source->selector || error_set(error, "it holds no struct to pick"));
}

static bool refuse_at_source(const struct geometry_source *source, struct error *error)
{
    if (source->file)
        return error_at(error, "%s", source->file);
    if (access(source->text, F_OK) == 0)
        error_format(error, "'%s' is not a geometry; to read that file, write @%s", source->text,
                     source->text);
    return false;
}

bool geometry_read(const struct geometry_source *source, unsigned digic,
                   struct definitions *definitions, struct geometry *geometry,
                   struct pasted_values *pasted, struct error *error)
{
    struct geometry_reading reading = {.digic = digic, .definitions = definitions};
    size_t mark = remarks_mark(), count_before = definitions->count;
    bool parsed = geometry_source_check_length(strlen(source->text), error) &&
                  read_any_form(source, &reading, error);
    if (!parsed)
        definitions->count = count_before;
    if (source->file)
        remarks_place(mark, "%s", source->file);
    *pasted = reading.pasted;
    pasted->end_doubt_bytes = reading.values.end_doubt_bytes;
    return (parsed && definitions_check_complete(definitions, error) &&
            fields_to_geometry(&reading.values, digic, geometry, error)) ||
           refuse_at_source(source, error);
}

bool geometry_parse(const char *text, unsigned digic, struct geometry *geometry,
                    struct error *error)
{
    struct definitions definitions;
    struct pasted_values pasted;
    definitions.count = definitions.given_count = 0;
    return geometry_read(&(struct geometry_source){text}, digic, &definitions, geometry, &pasted,
                         error);
}

struct geometry_text geometry_format(const struct geometry *geometry)
{
    struct field_values values = fields_of_geometry(geometry);
    struct geometry_text result = {"xb=0"};
    char *out = result.text;
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (values.of[field] != 0)
            out += sprintf(out, "%s%s=%" PRId64, out > result.text ? "," : "", field_name(field),
                           values.of[field]);
    return result;
}

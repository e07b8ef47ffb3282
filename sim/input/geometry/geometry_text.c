/* Reads a geometry from an argument or a file, and writes one as text. */
#include "sim/input/geometry/geometry_text.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/text/expression.h"
#include "sim/base/text/text_reader.h"
#include "sim/input/geometry/pasted.h"

static bool refuse_length(struct error *error)
{
    return error_set(error, "the text is longer than the limit of 1 MiB; give one geometry only");
}

bool geometry_parse(const char *text, unsigned digic, struct geometry *geometry,
                    struct error *error)
{
    if (strlen(text) > TEXT_LINE_BYTES_MAX)
        return refuse_length(error);
    struct field_values values;
    char *prepared = expression_prepare(text, error);
    bool parsed = prepared && pasted_parse(prepared, digic, &values, error);
    free(prepared);
    return parsed && fields_to_geometry(&values, digic, geometry, error);
}

/* `text` has room for TEXT_LINE_BYTES_MAX bytes and a NUL. */
static bool read_whole(struct text_reader *reader, char *text, struct error *error)
{
    size_t length = 0;
    struct text_line line;
    enum text_status status;
    text[0] = '\0';
    while ((status = text_reader_next(reader, &line, error)) == TEXT_LINE) {
        if (line.length >= TEXT_LINE_BYTES_MAX - length)
            return refuse_length(error) || error_at(error, "%s", text_reader_name(reader));
        length += (size_t)sprintf(text + length, "%s\n", line.text);
    }
    return status == TEXT_END;
}

bool geometry_parse_argument(const char *argument, unsigned digic, struct geometry *geometry,
                             struct error *error)
{
    if (argument[0] != '@')
        return geometry_parse(argument, digic, geometry, error) ||
               (access(argument, F_OK) == 0 &&
                error_set(error, "'%s' is not a geometry; to read that file, write @%s", argument,
                          argument));
    if (!argument[1])
        return error_set(error, "'@' needs a file's name after it, or '-' for standard input");

    struct text_reader *reader = text_reader_open(argument + 1, error);
    if (!reader)
        return false;
    char *text = malloc(TEXT_LINE_BYTES_MAX + 1);
    bool parsed = text ? read_whole(reader, text, error) : error_set(error, "out of memory");
    if (parsed && !geometry_parse(text, digic, geometry, error))
        parsed = error_at(error, "%s", text_reader_name(reader));
    free(text);
    text_reader_close(reader);
    return parsed;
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

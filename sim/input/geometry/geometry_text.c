/* Reads a geometry from an argument or a file, and writes one as text. */
#include "sim/input/geometry/geometry_text.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/remarks.h"
#include "sim/base/text/c_functions.h"
#include "sim/input/geometry/c/c_source.h"
#include "sim/input/geometry/pasted.h"

static bool read_plainly(const char *text, struct geometry_reading *reading, struct error *error)
{
    char *prepared = expression_prepare(text, error);
    bool parsed = prepared && pasted_read(prepared, reading, error);
    free(prepared);
    return parsed;
}

/* For such a text, what the plain readers say about its first word would be of no help. */
static bool is_whole_source(const char *text)
{
    struct c_type_words words = {0};
    return strstr(text, "#include") || strstr(text, "#define") || strstr(text, "#if") ||
           (c_type_add_word(&words, skip_spaces(text)) && words.has_type && !words.wants_tag);
}

static bool refuse_as_empty(const struct geometry_source *source, struct error *error)
{
    if (source->selector)
        return error_set(error, "it has no struct to pick; leave out ':%s'", source->selector);
    if (is_whole_source(source->text))
        error_format(error,
                     "no struct edmac_info gets any values in this source. Set its fields, as "
                     "in struct edmac_info info = { .xb = 720, .yb = 479 };");
    return false;
}

/* Whether the plain readers passed over text that may be C. */
static bool skipped_c(const struct geometry_reading *plain, const char *text)
{
    return plain->skipped_start || (plain->skipped_lines && strstr(text, "struct edmac_info"));
}

static bool defines_a_built_in(const char *text)
{
    while ((text = strstr(text, "#define")))
        if (c_function_named(skip_spaces(text += strlen("#define"))))
            return true;
    return false;
}

static bool agrees(const struct geometry_reading *as_c, const struct geometry_reading *plain,
                   size_t missing_before)
{
    return definitions_count_missing(as_c->definitions) == missing_before &&
           memcmp(&plain->values, &as_c->values, sizeof(plain->values)) == 0;
}

/*
 * Fields, notation and log lines are tried first, without names. The text is read as C only if that
 * fails or passes over some of it. So what the plain readers accept stays accepted, with its
 * values.
 */
static bool read_any_form(const struct geometry_source *source, struct geometry_reading *reading,
                          struct error *error)
{
    struct geometry_reading plain = {reading->digic}, as_c = *reading;
    size_t mark = remarks_mark(), count_before = reading->definitions->count;
    size_t missing_before = definitions_count_missing(reading->definitions);
    bool is_plain = !source->selector && read_plainly(source->text, &plain, error);
    if (is_plain && !skipped_c(&plain, source->text)) {
        *reading = plain;
        return true;
    }
    remarks_drop(mark);
    /* In C, what looks like a log's line is a string or a note. */
    bool has_log_line = is_plain && plain.skipped_lines;
    is_plain &= !has_log_line;
    bool must_agree = is_plain && !defines_a_built_in(source->text);

    struct error c_error;
    enum c_outcome outcome = c_source_read(source, &as_c, &c_error);
    if (outcome == C_SOURCE_READ && (!must_agree || agrees(&as_c, &plain, missing_before))) {
        if (has_log_line && !agrees(&as_c, &plain, missing_before))
            remark("ignored", "a line of a log in this code gives another geometry, and is left "
                              "out. To read that line, paste it alone");
        *reading = as_c;
        return true;
    }
    remarks_drop(mark);
    definitions_forget(reading->definitions, count_before);

    bool parsed = !source->selector && read_plainly(source->text, reading, error);
    if (outcome == C_SOURCE_EMPTY)
        return parsed || refuse_as_empty(source, error);
    if (is_plain)
        remark("ignored", "this is not C that can be followed, so only its fields are read, and "
                          "none of the code round them");
    if (is_plain || (parsed && !skipped_c(reading, source->text)))
        return true;
    *error = c_error;
    return false;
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
        definitions_forget(definitions, count_before);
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

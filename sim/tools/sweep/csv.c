/* A sweep's points as CSV. */
#include <string.h>

#include "sim/tools/sweep/sweep_report.h"

/* The apostrophe stops a spreadsheet from running a user's text as a formula. */
static void write_csv_text(const char *text, FILE *stream)
{
    const char *quote = strpbrk(text, "\",;\r\n") ? "\"" : "";

    fprintf(stream, "%s%s", quote, *text && strchr("=+-@\t\r", *text) ? "'" : "");
    for (; *text; text++)
        fprintf(stream, *text == '"' ? "\"%c" : "%c", *text);
    fputs(quote, stream);
}

/* The point's value for a key, or the key itself if the point is NULL. */
static void write_csv_cell(const json_t *point, const char *key, const char *ending, FILE *stream)
{
    const json_t *value = json_object_get(point, key);

    if (!point || json_is_string(value))
        write_csv_text(point ? json_string_value(value) : key, stream);
    else if (json_is_number(value) || json_is_boolean(value))
        json_dumpf(value, stream, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
    fputs(ending, stream);
}

/* The codes of a point's warnings, with spaces between. */
static void write_csv_codes(const json_t *point, FILE *stream)
{
    const json_t *warnings = json_object_get(point, "warnings"), *warning;
    char codes[512] = "";
    size_t length = 0;

    for (size_t i = 0; (warning = json_array_get(warnings, i)) && length < sizeof(codes); i++) {
        const char *code = member_text(warning, "code");
        if (sweep_find_warning(warnings, code) == warning)
            length +=
                (size_t)snprintf(codes + length, sizeof(codes) - length, i ? " %s" : "%s", code);
    }
    write_csv_text(codes, stream);
}

static bool any_point_warns(const json_t *report)
{
    const json_t *point;

    for (size_t i = 0; (point = member_at(report, "points", i)); i++)
        if (member_at(point, "warnings", 0))
            return true;
    return false;
}

/* The rates are those of the slowest stage. */
static void write_csv_long_run(const json_t *point, const char *ending, FILE *stream)
{
    const json_t *stage = point ? sweep_slowest_stage(point) : NULL;

    write_csv_cell(point, "keeps_up", ",", stream);
    write_csv_cell(point, "first_dropped_frame", ",", stream);
    write_csv_text(point ? member_text(stage, "name") : "slowest_stage", stream);
    fputc(',', stream);
    if (point && !stage)
        stage = json_null();
    write_csv_cell(stage, "needed_mb_per_s", ",", stream);
    write_csv_cell(stage, "available_mb_per_s", ending, stream);
}

static void write_csv_row(const json_t *report, const json_t *point, bool with_long_run,
                          bool with_codes, FILE *stream)
{
    static const char *const columns[] = {
        "mb_per_s", "mb_per_s_low", "mb_per_s_high", "limit",
        "result",   "prediction",   "profiles",      "profiles_passed",
    };
    const json_t *axis;
    const char *ending = with_codes ? "," : "\n";

    for (size_t i = 0; (axis = member_at(report, "vary", i)); i++)
        write_csv_cell(point, member_text(axis, "key"), ",", stream);
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        write_csv_cell(point, columns[i], i + 1 < COUNT_OF(columns) || with_long_run ? "," : ending,
                       stream);
    if (with_long_run)
        write_csv_long_run(point, ending, stream);
    if (!with_codes)
        return;
    if (point)
        write_csv_codes(point, stream);
    fputs(point ? "\n" : "warnings\n", stream);
}

void sweep_write_csv(const json_t *report, FILE *stream)
{
    const json_t *point;
    bool with_long_run = sweep_has_rate(report), with_codes = any_point_warns(report);

    write_csv_row(report, NULL, with_long_run, with_codes, stream);
    for (size_t i = 0; (point = member_at(report, "points", i)); i++)
        write_csv_row(report, point, with_long_run, with_codes, stream);
}

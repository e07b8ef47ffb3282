/* A sweep's points as a table for people. */
#include <string.h>

#include "models/min_max.h"
#include "sim/tools/sweep/sweep_report.h"

#define LIMIT_WIDTH 16

/* A merged report comes from files, whose text must not steer the terminal. */
static int printable(char letter)
{
    return (unsigned char)letter < ' ' ? '?' : letter;
}

static void write_text(const char *text, FILE *stream)
{
    for (; *text; text++)
        fputc(printable(*text), stream);
}

static void write_padded(const char *text, int width, FILE *stream)
{
    int padding = width - (int)strlen(text);

    fprintf(stream, "%*s", (int)max_i64(padding, 0), "");
    write_text(text, stream);
}

static bool was_finished(const json_t *point)
{
    return member_number(point, "profiles") > 0;
}

static int axis_width(const json_t *axis)
{
    size_t width = strlen(member_text(axis, "key"));

    for (size_t i = 0; i < sweep_value_count(axis); i++)
        if (strlen(sweep_label(axis, i)) > width)
            width = strlen(sweep_label(axis, i));
    return (int)width;
}

/* The keys' values at a point, or their names if that is NULL. */
static void write_keys(const json_t *report, const json_t *point, FILE *stream)
{
    const json_t *axis;

    for (size_t i = 0; (axis = member_at(report, "vary", i)); i++)
        write_padded(point ? sweep_label(axis, sweep_value_index(axis, point))
                           : member_text(axis, "key"),
                     axis_width(axis) + (i ? 2 : 0), stream);
}

static void write_outcome(const json_t *point, FILE *stream)
{
    const char *limit = member_text(point, "limit");
    double tried = member_number(point, "profiles"),
           passed = member_number(point, "profiles_passed");
    const json_t *warning;

    if (sweep_point_passed(point))
        fprintf(stream, "%9.1f %7.1f to %6.1f  ", member_number(point, "mb_per_s"),
                member_number(point, "mb_per_s_low"), member_number(point, "mb_per_s_high"));
    else
        fprintf(stream, "%9s %17s  ", "-", "-");
    write_text(limit, stream);
    write_padded("", LIMIT_WIDTH - (int)strlen(limit), stream);
    fputs(sweep_point_predicted(point) ? "  prediction" : "  fit", stream);
    if (passed < tried)
        fprintf(stream, ", passes on %.0f of %.0f profiles", passed, tried);
    for (size_t i = 0; (warning = member_at(point, "warnings", i)); i++) {
        const char *code = member_text(warning, "code");
        if (sweep_find_warning(json_object_get(point, "warnings"), code) != warning)
            continue;
        fputs(" [", stream);
        write_text(code, stream);
        fputc(']', stream);
    }
    fputc('\n', stream);
}

static void write_place(const json_t *report, const json_t *point, FILE *stream)
{
    const json_t *axis;

    for (size_t i = 0; (axis = member_at(report, "vary", i)); i++) {
        fputs(i ? ", " : "", stream);
        write_text(member_text(axis, "key"), stream);
        fputc('=', stream);
        write_text(sweep_label(axis, sweep_value_index(axis, point)), stream);
    }
}

/* Nothing, for a warning about the input as a whole or about the only point. */
static void write_extent(const json_t *report, const char *code, FILE *stream)
{
    const json_t *point, *first = NULL;
    size_t count = 0, total = 0;

    for (size_t i = 0; (point = member_at(report, "points", i)); i++) {
        total += was_finished(point);
        if (was_finished(point) && sweep_find_warning(json_object_get(point, "warnings"), code) &&
            count++ == 0)
            first = point;
    }
    if (count == 0 || total == 1)
        return;
    fprintf(stream, "%zu of %zu points, first at ", count, total);
    write_place(report, first, stream);
    fputs(": ", stream);
}

void sweep_write_warnings(const json_t *report, FILE *stream)
{
    const json_t *warning;

    for (size_t i = 0; (warning = member_at(report, "warnings", i)); i++) {
        fputs("warning [", stream);
        write_text(member_text(warning, "code"), stream);
        fputs("] ", stream);
        write_extent(report, member_text(warning, "code"), stream);
        write_text(member_text(warning, "message"), stream);
        fputc('\n', stream);
    }
}

static void write_failure(const json_t *point, FILE *stream)
{
    if (!*member_text(point, "failure"))
        return;
    fputs("\nThe first point that did not pass:\n", stream);
    for (const char *at = member_text(point, "failure"); *at; at++)
        fputc(*at == '\n' ? *at : printable(*at), stream);
}

static void write_names(const json_t *report, FILE *stream)
{
    const json_t *name;

    for (size_t i = 0; (name = member_at(report, "names", i)); i++) {
        fputs(i ? ", " : "names       ", stream);
        write_text(member_text(name, "name"), stream);
        fprintf(stream, " = %.0f", member_number(name, "value"));
    }
    if (member_at(report, "names", 0))
        fputc('\n', stream);
}

static void write_notes(const json_t *report, FILE *stream)
{
    const json_t *shard = json_object_get(report, "shard"), *point;
    bool any_fit = false, any_prediction = false;

    for (size_t i = 0; (point = member_at(report, "points", i)); i++)
        if (was_finished(point))
            *(sweep_point_predicted(point) ? &any_prediction : &any_fit) = true;
    fputs("\nrange       over this profile and its alternative profiles\n", stream);
    if (any_fit)
        fputs("fit         the profile is fitted to large copies measured in modes 8 and 16\n",
              stream);
    if (any_prediction)
        fputs("prediction  no speed was measured with this mode or profile\n", stream);
    write_names(report, stream);
    if (shard)
        fprintf(stream, "This is shard %.0f/%.0f; 'edmacsim merge' joins those made with --json.\n",
                member_number(shard, "index"), member_number(shard, "count"));
    sweep_write_warnings(report, stream);
    write_failure(sweep_first_failure(report), stream);
}

void sweep_write_table(const json_t *report, FILE *stream)
{
    const char *camera = member_text(report, "camera");
    size_t unfinished = 0;
    const json_t *point;

    write_keys(report, NULL, stream);
    fprintf(stream, "%9s %17s  %-*s  basis%s", "MB/s", "range", LIMIT_WIDTH, "limit",
            *camera ? " on the " : "");
    write_text(camera, stream);
    fputc('\n', stream);
    for (size_t i = 0; (point = member_at(report, "points", i)); i++) {
        if (!was_finished(point)) {
            unfinished++;
            continue;
        }
        write_keys(report, point, stream);
        write_outcome(point, stream);
    }
    if (unfinished > 0)
        fprintf(stream, "interrupted with %zu of %zu points to go\n", unfinished,
                json_array_size(json_object_get(report, "points")));
    write_notes(report, stream);
}

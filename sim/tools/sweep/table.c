/* A sweep's points as a table for people. */
#include <string.h>

#include "models/min_max.h"
#include "sim/output/report/estimate.h"
#include "sim/tools/sweep/sweep_report.h"

#define LIMIT_WIDTH    16
#define STAGE_WIDTH    21
#define LONG_RUN_WIDTH 29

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

static bool rows_conflict(const json_t *point)
{
    return json_is_true(json_object_get(point, "rows_conflict"));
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

static void write_left(const char *text, int width, FILE *stream)
{
    write_text(text, stream);
    write_padded("", width - (int)strlen(text), stream);
}

static void write_speed(const json_t *point, FILE *stream)
{
    if (sweep_point_passed(point))
        fprintf(stream, "%9.1f %7.1f to %6.1f  ", member_number(point, "mb_per_s"),
                member_number(point, "mb_per_s_low"), member_number(point, "mb_per_s_high"));
    else
        fprintf(stream, "%9s %17s  ", "-", "-");
    write_left(member_text(point, "limit"), LIMIT_WIDTH, stream);
}

static void write_long_run(const json_t *point, FILE *stream)
{
    const json_t *stage = sweep_slowest_stage(point);
    char words[80] = "does not keep up";

    fputs("  ", stream);
    write_left(stage ? member_text(stage, "name") : "-", STAGE_WIDTH, stream);
    if (stage)
        fprintf(stream, "%8.1f %10.1f  ", member_number(stage, "needed_mb_per_s"),
                member_number(stage, "available_mb_per_s"));
    else
        fprintf(stream, "%8s %10s  ", "-", "-");
    if (json_is_true(json_object_get(point, "keeps_up")))
        snprintf(words, sizeof(words), "keeps up");
    else if (json_is_number(json_object_get(point, "first_dropped_frame")))
        snprintf(words, sizeof(words), "%s frame %.0f, at %.2f s",
                 sweep_point_passed(point) ? "drops" : "overflow in",
                 member_number(point, "first_dropped_frame"), member_number(point, "seconds"));
    else if (!sweep_point_passed(point))
        snprintf(words, sizeof(words), "%s", member_text(point, "result"));
    write_left(words, LONG_RUN_WIDTH, stream);
}

static void write_basis(const json_t *point, FILE *stream)
{
    double tried = member_number(point, "profiles"),
           passed = member_number(point, "profiles_passed"),
           keeping_up = member_number(point, "profiles_keeping_up");
    const json_t *warning;

    fputs(sweep_point_predicted(point) ? "  prediction" : "  fit", stream);
    if (rows_conflict(point))
        fputs(" *", stream);
    if (keeping_up > 0 && keeping_up < tried)
        fprintf(stream, ", keeps up on %.0f of %.0f profiles", keeping_up, tried);
    else if (passed < tried)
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
    bool any_fit = false, any_prediction = false, any_conflict = false;

    for (size_t i = 0; (point = member_at(report, "points", i)); i++) {
        if (was_finished(point))
            *(sweep_point_predicted(point) ? &any_prediction : &any_fit) = true;
        any_conflict |= rows_conflict(point);
    }
    fputs(sweep_has_rate(report)
              ? "\nneeded      in MB/s, as is 'available'; both are those of the slowest stage\n"
                "long run    extrapolated from the simulated frames, unless those overflow\n"
              : "\nrange       over this profile and its alternatives, on an otherwise idle bus\n",
          stream);
    if (any_fit)
        fputs("fit         the profile is fitted to measured transfers like this one\n", stream);
    if (any_prediction)
        fputs("prediction  no traffic of this kind was measured, or the profile is not fitted\n",
              stream);
    if (any_conflict)
        fputs("*           rows conflict: " ESTIMATE_REORDERING_NOTE "\n", stream);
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
    bool has_rate = sweep_has_rate(report);
    size_t unfinished = 0;
    const json_t *point;

    write_keys(report, NULL, stream);
    if (has_rate)
        fprintf(stream, "  %-*s%8s %10s  %-*s", STAGE_WIDTH, "slowest stage", "needed", "available",
                LONG_RUN_WIDTH, "long run");
    else
        fprintf(stream, "%9s %17s  %-*s", "MB/s", "range", LIMIT_WIDTH, "limit");
    fputs(*camera ? "  basis on the " : "  basis", stream);
    write_text(camera, stream);
    fputc('\n', stream);
    for (size_t i = 0; (point = member_at(report, "points", i)); i++) {
        if (!was_finished(point)) {
            unfinished++;
            continue;
        }
        write_keys(report, point, stream);
        if (has_rate)
            write_long_run(point, stream);
        else
            write_speed(point, stream);
        write_basis(point, stream);
    }
    if (unfinished > 0)
        fprintf(stream, "interrupted with %zu of %zu points to go\n", unfinished,
                json_array_size(json_object_get(report, "points")));
    write_notes(report, stream);
}

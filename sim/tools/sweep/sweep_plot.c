/* MB/s against one key, with a line and a band for each combination of the others. */
#include <math.h>
#include <string.h>

#include "sim/base/svg.h"
#include "sim/tools/sweep/sweep_report.h"

#define SERIES_MAX 8 /* one for each colour */

#define LEFT         64.0
#define RIGHT        620.0
#define TOP          48.0
#define BOTTOM       388.0
#define INSET        16.0
#define LEGEND_X     (RIGHT + 20)
#define LEGEND_STEP  20.0
#define PAGE_HEIGHT  440
#define LETTER_WIDTH 7.0
#define NAME_SIZE    200
#define DASHED       "stroke-width=\"2\" stroke-dasharray=\"6 4\""
#define SOLID        "stroke-width=\"2\""

enum scale {
    SCALE_STEPS,
    SCALE_LINEAR,
    SCALE_LOG,
};

struct plot {
    FILE *stream;
    const json_t *vary, *points;
    const json_t *x_axis;
    size_t x_count, series_count;
    size_t x_stride; /* points from one value of the x axis to the next */
    enum scale scale;
    double top_mb_per_s, grid_mb_per_s;
};

static double x_value(const struct plot *plot, size_t x)
{
    return json_number_value(member_at(plot->x_axis, "values", x));
}

static enum scale choose_scale(const struct plot *plot)
{
    /* A name counts as 0 here, so names do not rise. */
    for (size_t x = 1; x < plot->x_count; x++)
        if (x_value(plot, x) <= x_value(plot, x - 1))
            return SCALE_STEPS;
    if (plot->x_count < 3)
        return SCALE_STEPS;

    double first = x_value(plot, 0), last = x_value(plot, plot->x_count - 1);
    double middle = x_value(plot, (plot->x_count - 1) / 2);
    return first > 0 && middle < first + (last - first) / 4 ? SCALE_LOG : SCALE_LINEAR;
}

/* The key with the most values runs along the bottom; of equals, the last. */
static struct plot lay_out(const json_t *report)
{
    struct plot plot = {
        .vary = json_object_get(report, "vary"),
        .points = json_object_get(report, "points"),
        .x_count = 1,
        .x_stride = 1,
    };
    const json_t *axis;
    size_t total = 1;

    for (size_t i = 0; (axis = json_array_get(plot.vary, i)); i++) {
        total *= sweep_value_count(axis);
        plot.x_stride *= sweep_value_count(axis);
        if (sweep_value_count(axis) >= plot.x_count) {
            plot.x_axis = axis;
            plot.x_count = sweep_value_count(axis);
            plot.x_stride = 1;
        }
    }
    plot.series_count = total / plot.x_count;
    plot.scale = choose_scale(&plot);
    return plot;
}

bool sweep_can_plot(const json_t *report, struct error *error)
{
    struct plot plot = lay_out(report);

    if (json_object_get(report, "shard"))
        return error_set(error,
                         "a shard has only some of the points; give --plot to 'edmacsim merge'");
    if (plot.series_count > SERIES_MAX)
        return error_set(error, "that would be %zu lines, and a plot holds %d; vary fewer values",
                         plot.series_count, SERIES_MAX);
    return true;
}

static const json_t *point_at(const struct plot *plot, size_t series, size_t x)
{
    size_t outer = series / plot->x_stride, inner = series % plot->x_stride;
    return json_array_get(plot->points, (outer * plot->x_count + x) * plot->x_stride + inner);
}

static double x_pixel(const struct plot *plot, size_t x)
{
    double first = x_value(plot, 0), last = x_value(plot, plot->x_count - 1);
    double share = ((double)x + 0.5) / (double)plot->x_count;

    if (plot->scale == SCALE_LINEAR)
        share = (x_value(plot, x) - first) / (last - first);
    if (plot->scale == SCALE_LOG)
        share = log(x_value(plot, x) / first) / log(last / first);
    return LEFT + INSET + share * (RIGHT - LEFT - 2 * INSET);
}

static double y_pixel(const struct plot *plot, double mb_per_s)
{
    return BOTTOM - mb_per_s / plot->top_mb_per_s * (BOTTOM - TOP);
}

static void choose_grid(struct plot *plot)
{
    const json_t *point;
    double highest = 1;

    for (size_t i = 0; (point = json_array_get(plot->points, i)); i++)
        highest = fmax(highest, member_number(point, "mb_per_s_high"));
    double decade = pow(10, floor(log10(highest)));
    plot->grid_mb_per_s = decade * (highest > 5 * decade ? 1 : highest > 2 * decade ? 0.5 : 0.2);
    plot->top_mb_per_s = ceil(highest / plot->grid_mb_per_s) * plot->grid_mb_per_s;
}

static void draw_axes(const struct plot *plot)
{
    double free_from = 0;

    for (long i = 0; i <= lround(plot->top_mb_per_s / plot->grid_mb_per_s); i++) {
        double mb_per_s = (double)i * plot->grid_mb_per_s, y = y_pixel(plot, mb_per_s);
        svg_line(plot->stream, LEFT, y, RIGHT, y, i ? SVG_GRID : SVG_INK, "");
        svg_text(plot->stream, LEFT - 8, y + 4, "text-anchor=\"end\"", "%g", mb_per_s);
    }
    for (size_t x = 0; x < plot->x_count; x++) {
        const char *label = sweep_label(plot->x_axis, x);
        double at = x_pixel(plot, x), half_width = LETTER_WIDTH * (double)strlen(label) / 2;
        svg_line(plot->stream, at, BOTTOM, at, BOTTOM + 4, SVG_INK, "");
        if (at - half_width >= free_from) {
            svg_text(plot->stream, at, BOTTOM + 18, "text-anchor=\"middle\"", "%s", label);
            free_from = at + half_width + LETTER_WIDTH;
        }
    }
    svg_text(plot->stream, (LEFT + RIGHT) / 2, BOTTOM + 38, "text-anchor=\"middle\"", "%s%s",
             member_text(plot->x_axis, "key"), plot->scale == SCALE_LOG ? " (log scale)" : "");
}

static double y_of(const struct plot *plot, const json_t *point, const char *key)
{
    return y_pixel(plot, member_number(point, key));
}

/* From the value before `x` to `x`. */
static void draw_segment(const struct plot *plot, size_t series, size_t x)
{
    const json_t *from = point_at(plot, series, x - 1), *to = point_at(plot, series, x);
    double x1 = x_pixel(plot, x - 1), x2 = x_pixel(plot, x);

    /* Nothing lies between two names. */
    if (!sweep_point_passed(from) || !sweep_point_passed(to) ||
        json_is_string(member_at(plot->x_axis, "values", x)))
        return;
    fprintf(plot->stream,
            "<path d=\"M%.0f %.0fL%.0f %.0fV%.0fL%.0f %.0fz\" fill=\"%s\" opacity=\"0.13\"/>\n", x1,
            y_of(plot, from, "mb_per_s_low"), x2, y_of(plot, to, "mb_per_s_low"),
            y_of(plot, to, "mb_per_s_high"), x1, y_of(plot, from, "mb_per_s_high"),
            svg_colour(series));
    svg_line(plot->stream, x1, y_of(plot, from, "mb_per_s"), x2, y_of(plot, to, "mb_per_s"),
             svg_colour(series),
             sweep_point_predicted(from) || sweep_point_predicted(to) ? DASHED : SOLID);
}

static void draw_dot(FILE *stream, double x, double y, const char *colour, bool filled)
{
    fprintf(stream,
            "<circle cx=\"%.0f\" cy=\"%.0f\" r=\"3\" stroke=\"%s\" stroke-width=\"1.5\" "
            "fill=\"%s\"/>\n",
            x, y, colour, filled ? colour : "white");
}

static void draw_cross(FILE *stream, double x, double y, const char *colour)
{
    svg_line(stream, x - 4, y - 4, x + 4, y + 4, colour, SOLID);
    svg_line(stream, x - 4, y + 4, x + 4, y - 4, colour, SOLID);
}

static void draw_point(const struct plot *plot, size_t series, size_t x)
{
    const json_t *point = point_at(plot, series, x);
    double at = x_pixel(plot, x);

    if (!sweep_point_passed(point)) {
        draw_cross(plot->stream, at, BOTTOM - 10 * (double)(series + 1), svg_colour(series));
        return;
    }
    svg_line(plot->stream, at, y_of(plot, point, "mb_per_s_low"), at,
             y_of(plot, point, "mb_per_s_high"), svg_colour(series), "opacity=\"0.3\"");
    draw_dot(plot->stream, at, y_of(plot, point, "mb_per_s"), svg_colour(series),
             !sweep_point_predicted(point));
}

static void name_series(const struct plot *plot, size_t series, char name[NAME_SIZE])
{
    const json_t *axis;

    name[0] = '\0';
    for (size_t i = 0; (axis = json_array_get(plot->vary, i)); i++) {
        size_t length = strlen(name);
        if (axis != plot->x_axis)
            snprintf(name + length, NAME_SIZE - length, "%s%s = %s", length ? ", " : "",
                     member_text(axis, "key"),
                     sweep_label(axis, sweep_value_index(axis, point_at(plot, series, 0))));
    }
}

static void draw_legend(const struct plot *plot, bool any_failed)
{
    FILE *stream = plot->stream;
    double y = TOP, text_x = LEGEND_X + 32;

    for (size_t series = 0; json_array_size(plot->vary) > 1 && series < plot->series_count;
         series++) {
        char name[NAME_SIZE];
        name_series(plot, series, name);
        svg_line(stream, LEGEND_X, y, LEGEND_X + 24, y, svg_colour(series), "stroke-width=\"4\"");
        svg_text(stream, text_x, y + 4, "", "%s", name);
        y += LEGEND_STEP;
    }
    for (int fit = 1; fit >= 0; fit--) {
        y += LEGEND_STEP;
        svg_line(stream, LEGEND_X, y, LEGEND_X + 24, y, SVG_MUTED, fit ? SOLID : DASHED);
        draw_dot(stream, LEGEND_X + 12, y, SVG_MUTED, fit);
        svg_text(stream, text_x, y + 4, "", fit ? "fitted profile" : "prediction");
    }
    y += LEGEND_STEP;
    svg_rect(stream, LEGEND_X, y - 6, 24, 12, SVG_MUTED, "opacity=\"0.2\"");
    svg_text(stream, text_x, y + 4, "", "range of profiles");
    if (any_failed) {
        draw_cross(stream, LEGEND_X + 12, y + LEGEND_STEP, SVG_MUTED);
        svg_text(stream, text_x, y + LEGEND_STEP + 4, "", "did not pass");
    }
}

static int page_width(const struct plot *plot)
{
    size_t letters = strlen("range of profiles");

    for (size_t series = 0; series < plot->series_count; series++) {
        char name[NAME_SIZE];
        name_series(plot, series, name);
        letters = strlen(name) > letters ? strlen(name) : letters;
    }
    return (int)(LEGEND_X + 40 + LETTER_WIDTH * (double)letters);
}

void sweep_write_plot(const json_t *report, FILE *stream)
{
    struct plot plot = lay_out(report);
    const char *camera = member_text(report, "camera");
    char title[NAME_SIZE];

    plot.stream = stream;
    choose_grid(&plot);
    snprintf(title, sizeof title, "Simulated MB/s%s%s", *camera ? " on the " : "", camera);
    svg_begin(stream, page_width(&plot), PAGE_HEIGHT, title);
    svg_text(stream, LEFT, 28, "font-size=\"15\" font-weight=\"bold\"", "%s", title);
    draw_axes(&plot);
    for (size_t series = 0; series < plot.series_count; series++)
        for (size_t x = 1; x < plot.x_count; x++)
            draw_segment(&plot, series, x);
    for (size_t series = 0; series < plot.series_count; series++)
        for (size_t x = 0; x < plot.x_count; x++)
            draw_point(&plot, series, x);
    draw_legend(&plot, sweep_first_failure(report) != NULL);
    svg_end(stream);
}

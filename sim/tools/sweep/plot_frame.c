/* Lays a sweep's points out on a page, and draws its axes. */
#include "sim/tools/sweep/plot_frame.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/base/svg.h"

#define INSET           16.0
#define LETTER_WIDTH    7.0
#define NAME_SIZE       200
#define GRID_PIXELS_MIN 18

/* Which of the axis's values stands at place `x`. */
static size_t x_index(const struct plot *plot, size_t x)
{
    return plot->scale == SCALE_STEPS ? x : plot->x_order[x];
}

static double typed_value(const struct plot *plot, size_t index)
{
    return json_number_value(member_at(plot->x_axis, "values", index));
}

static double x_value(const struct plot *plot, size_t x)
{
    return typed_value(plot, plot->x_order[x]);
}

static int by_value(const void *a, const void *b, void *plot)
{
    int first = *(const uint16_t *)a, second = *(const uint16_t *)b;
    double difference = typed_value(plot, (size_t)first) - typed_value(plot, (size_t)second);
    return difference == 0 ? first - second : difference > 0 ? 1 : -1;
}

/* False unless the values are numbers, and not all the same. */
static bool sort_values(struct plot *plot)
{
    if (plot->x_count > PLOT_SORTED_MAX)
        return false;
    for (size_t x = 0; x < plot->x_count; x++) {
        if (!json_is_number(member_at(plot->x_axis, "values", x)))
            return false;
        plot->x_order[x] = (uint16_t)x;
    }
    qsort_r(plot->x_order, plot->x_count, sizeof(plot->x_order[0]), by_value, plot);
    return x_value(plot, 0) < x_value(plot, plot->x_count - 1);
}

/* The values are sorted. */
static enum plot_scale choose_scale(const struct plot *plot)
{
    double first = x_value(plot, 0), last = x_value(plot, plot->x_count - 1);
    double middle = x_value(plot, (plot->x_count - 1) / 2);
    return first > 0 && plot->x_count > 2 && middle < first + (last - first) / 4 ? SCALE_LOG
                                                                                 : SCALE_LINEAR;
}

/* The key with the most values runs along the bottom; of equals, the last. */
struct plot plot_lay_out(const json_t *report)
{
    struct plot plot = {
        .vary = json_object_get(report, "vary"),
        .points = json_object_get(report, "points"),
        .warnings = json_object_get(report, "warnings"),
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
    plot.scale = sort_values(&plot) ? choose_scale(&plot) : SCALE_STEPS;
    return plot;
}

const json_t *plot_point(const struct plot *plot, size_t series, size_t x)
{
    size_t outer = series / plot->x_stride, inner = series % plot->x_stride;
    return json_array_get(plot->points,
                          (outer * plot->x_count + x_index(plot, x)) * plot->x_stride + inner);
}

bool plot_joins(const struct plot *plot, size_t x)
{
    return x > 0 && plot->scale != SCALE_STEPS;
}

double plot_x(const struct plot *plot, size_t x)
{
    double first = x_value(plot, 0),
           last = x_value(plot, min_size(plot->x_count, PLOT_SORTED_MAX) - 1);
    double share = ((double)x + 0.5) / (double)plot->x_count;

    if (plot->scale == SCALE_LINEAR)
        share = (x_value(plot, x) - first) / (last - first);
    if (plot->scale == SCALE_LOG)
        share = log(x_value(plot, x) / first) / log(last / first);
    return PLOT_LEFT + INSET + share * (PLOT_RIGHT - PLOT_LEFT - 2 * INSET);
}

double plot_y(const struct plot *plot, double mb_per_s)
{
    return plot->bottom - mb_per_s / plot->top_mb_per_s * (plot->bottom - plot->top);
}

static void choose_grid(struct plot *plot, double highest_mb_per_s)
{
    double highest = fmax(highest_mb_per_s, 1), decade = pow(10, floor(log10(highest)));

    plot->grid_mb_per_s = decade * (highest > 5 * decade ? 1 : highest > 2 * decade ? 0.5 : 0.2);
    if ((plot->bottom - plot->top) * plot->grid_mb_per_s / highest < GRID_PIXELS_MIN)
        plot->grid_mb_per_s *= 2;
    plot->top_mb_per_s = ceil(highest / plot->grid_mb_per_s) * plot->grid_mb_per_s;
}

static void draw_axes(const struct plot *plot)
{
    double free_from = 0;

    for (long i = 0; i <= lround(plot->top_mb_per_s / plot->grid_mb_per_s); i++) {
        double mb_per_s = (double)i * plot->grid_mb_per_s, y = plot_y(plot, mb_per_s);
        svg_line(plot->stream, PLOT_LEFT, y, PLOT_RIGHT, y, i ? SVG_GRID : SVG_INK, "");
        svg_text(plot->stream, PLOT_LEFT - 8, y + 4, "text-anchor=\"end\"", "%g", mb_per_s);
    }
    for (size_t x = 0; x < plot->x_count; x++) {
        const char *label = sweep_label(plot->x_axis, x_index(plot, x));
        double at = plot_x(plot, x), half_width = LETTER_WIDTH * (double)strlen(label) / 2;
        svg_line(plot->stream, at, plot->bottom, at, plot->bottom + 4, SVG_INK, "");
        if (at - half_width >= free_from) {
            svg_text(plot->stream, at, plot->bottom + 18, "text-anchor=\"middle\"", "%s", label);
            free_from = at + half_width + LETTER_WIDTH;
        }
    }
}

void plot_panel(struct plot *plot, double top, double bottom, double highest_mb_per_s)
{
    plot->top = top;
    plot->bottom = bottom;
    choose_grid(plot, highest_mb_per_s);
    draw_axes(plot);
}

void plot_name_x_axis(const struct plot *plot)
{
    svg_text(plot->stream, (PLOT_LEFT + PLOT_RIGHT) / 2, plot->bottom + 38,
             "text-anchor=\"middle\"", "%s%s", member_text(plot->x_axis, "key"),
             plot->scale == SCALE_LOG ? " (log scale)" : "");
}

void plot_dot(FILE *stream, double x, double y, const char *colour, bool filled)
{
    fprintf(stream,
            "<circle cx=\"%.0f\" cy=\"%.0f\" r=\"3\" stroke=\"%s\" stroke-width=\"1.5\" "
            "fill=\"%s\"/>\n",
            x, y, colour, filled ? colour : "white");
}

void plot_cross(FILE *stream, double x, double y, const char *colour)
{
    svg_line(stream, x - 4, y - 4, x + 4, y + 4, colour, PLOT_SOLID);
    svg_line(stream, x - 4, y + 4, x + 4, y - 4, colour, PLOT_SOLID);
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
                     sweep_label(axis, sweep_value_index(axis, plot_point(plot, series, 0))));
    }
}

double plot_name_series(const struct plot *plot)
{
    double y = PLOT_TOP;

    for (size_t series = 0; json_array_size(plot->vary) > 1 && series < plot->series_count;
         series++) {
        char name[NAME_SIZE];
        name_series(plot, series, name);
        svg_line(plot->stream, PLOT_LEGEND_X, y, PLOT_LEGEND_X + 24, y, svg_colour(series),
                 "stroke-width=\"4\"");
        svg_text(plot->stream, PLOT_LEGEND_TEXT, y + 4, "", "%s", name);
        y += PLOT_LEGEND_STEP;
    }
    return y + PLOT_LEGEND_STEP;
}

void plot_begin(const struct plot *plot, const json_t *report, const char *title, double height,
                const char *widest_entry)
{
    const char *camera = member_text(report, "camera");
    size_t letters = strlen(widest_entry);
    char text[NAME_SIZE];

    for (size_t series = 0; series < plot->series_count; series++) {
        name_series(plot, series, text);
        letters = max_size(letters, strlen(text));
    }
    snprintf(text, sizeof text, "%s%s%s", title, *camera ? " on the " : "", camera);
    svg_begin(plot->stream, (int)(PLOT_LEGEND_X + 56 + LETTER_WIDTH * (double)letters), (int)height,
              text);
    svg_text(plot->stream, PLOT_LEFT, 28, "font-size=\"15\" " SVG_BOLD_TEXT, "%s", text);
}

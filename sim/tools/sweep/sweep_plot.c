/* MB/s against one key, with a line and a band for each combination of the others. */
#include <math.h>

#include "sim/base/svg.h"
#include "sim/tools/sweep/plot_troubles.h"
#include "sim/tools/sweep/stage_plot.h"

#define BOTTOM      388.0
#define PAGE_HEIGHT 440
#define RANGE       "range of profiles"

bool sweep_can_plot(const json_t *report, struct error *error)
{
    struct plot plot = plot_lay_out(report);

    if (json_object_get(report, "shard"))
        return error_set(error,
                         "a shard has only some of the points; give --plot to 'edmacsim merge'");
    if (plot.series_count > PLOT_SERIES_MAX)
        return error_set(error, "that would be %zu lines, and a plot holds %d; vary fewer values",
                         plot.series_count, PLOT_SERIES_MAX);
    return true;
}

static double y_of(const struct plot *plot, const json_t *point, const char *key)
{
    return plot_y(plot, member_number(point, key));
}

/* From the value before `x` to `x`. */
static void draw_segment(const struct plot *plot, size_t series, size_t x)
{
    const json_t *from = plot_point(plot, series, x - 1), *to = plot_point(plot, series, x);
    double x1 = plot_x(plot, x - 1), x2 = plot_x(plot, x);

    if (!sweep_point_passed(from) || !sweep_point_passed(to) || !plot_joins(plot, x))
        return;
    fprintf(plot->stream,
            "<path d=\"M%.0f %.0fL%.0f %.0fV%.0fL%.0f %.0fz\" fill=\"%s\" opacity=\"0.13\"/>\n", x1,
            y_of(plot, from, "mb_per_s_low"), x2, y_of(plot, to, "mb_per_s_low"),
            y_of(plot, to, "mb_per_s_high"), x1, y_of(plot, from, "mb_per_s_high"),
            svg_colour(series));
    svg_line(plot->stream, x1, y_of(plot, from, "mb_per_s"), x2, y_of(plot, to, "mb_per_s"),
             svg_colour(series),
             sweep_point_predicted(from) || sweep_point_predicted(to) ? PLOT_DASHED : PLOT_SOLID);
}

static void draw_point(const struct plot *plot, size_t series, size_t x)
{
    const json_t *point = plot_point(plot, series, x);
    double at = plot_x(plot, x);

    if (!sweep_point_passed(point))
        return;
    svg_line(plot->stream, at, y_of(plot, point, "mb_per_s_low"), at,
             y_of(plot, point, "mb_per_s_high"), svg_colour(series), "opacity=\"0.3\"");
    plot_dot(plot->stream, at, y_of(plot, point, "mb_per_s"), svg_colour(series),
             !sweep_point_predicted(point));
}

static void draw_legend(const struct plot *plot)
{
    FILE *stream = plot->stream;
    double y = plot_name_series(plot);

    for (int fit = 1; fit >= 0; fit--) {
        svg_line(stream, PLOT_LEGEND_X, y, PLOT_LEGEND_X + 24, y, SVG_MUTED,
                 fit ? PLOT_SOLID : PLOT_DASHED);
        plot_dot(stream, PLOT_LEGEND_X + 12, y, SVG_MUTED, fit);
        svg_text(stream, PLOT_LEGEND_TEXT, y + 4, "", fit ? "fitted profile" : "prediction");
        y += PLOT_LEGEND_STEP;
    }
    svg_rect(stream, PLOT_LEGEND_X, y - 6, 24, 12, SVG_MUTED, "opacity=\"0.2\"");
    svg_text(stream, PLOT_LEGEND_TEXT, y + 4, "", RANGE);
}

static double highest_speed(const struct plot *plot)
{
    const json_t *point;
    double highest = 0;

    for (size_t i = 0; (point = json_array_get(plot->points, i)); i++)
        highest = fmax(highest, member_number(point, "mb_per_s_high"));
    return highest;
}

void sweep_write_plot(const json_t *report, FILE *stream)
{
    struct plot plot = plot_lay_out(report);

    if (stage_plot_write(report, stream))
        return;
    plot.stream = stream;
    double shift = plot_troubles_height(&plot);
    plot_begin(&plot, report, "Simulated MB/s", PAGE_HEIGHT + shift, RANGE);
    plot_troubles_draw(&plot);
    plot_panel(&plot, PLOT_TOP + shift, BOTTOM + shift, highest_speed(&plot));
    plot_name_x_axis(&plot);
    for (size_t series = 0; series < plot.series_count; series++)
        for (size_t x = 1; x < plot.x_count; x++)
            draw_segment(&plot, series, x);
    for (size_t series = 0; series < plot.series_count; series++)
        for (size_t x = 0; x < plot.x_count; x++)
            draw_point(&plot, series, x);
    draw_legend(&plot);
    svg_end(stream);
}

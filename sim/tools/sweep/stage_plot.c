/* Draws a panel for each stage. It keeps up while its dashed line is below its solid one. */
#include "sim/tools/sweep/stage_plot.h"

#include <math.h>
#include <string.h>

#include "sim/base/svg.h"
#include "sim/tools/sweep/plot_troubles.h"

#define HEADING_HEIGHT 18.0
#define PANEL_HEIGHT   130.0
#define PANEL_STEP     (HEADING_HEIGHT + PANEL_HEIGHT + 36)
#define LEAST_HEIGHT   320.0
#define NEEDED         "needed_mb_per_s"
#define AVAILABLE      "available_mb_per_s"
#define TOO_SLOW       "this stage is too slow"

static const json_t *stage_named(const json_t *point, const char *name)
{
    const json_t *stage;

    for (size_t i = 0; (stage = member_at(point, "stages", i)); i++)
        if (strcmp(member_text(stage, "name"), name) == 0)
            break;
    return stage;
}

/* A point that failed may lack some. */
static const json_t *longest_list_of_stages(const json_t *report)
{
    const json_t *point, *longest = NULL;

    for (size_t i = 0; (point = member_at(report, "points", i)); i++)
        if (json_array_size(json_object_get(point, "stages")) > json_array_size(longest))
            longest = json_object_get(point, "stages");
    return longest;
}

static double highest_rate(const struct plot *plot, const char *name)
{
    const json_t *point;
    double highest = 0;

    for (size_t i = 0; (point = json_array_get(plot->points, i)); i++) {
        const json_t *stage = stage_named(point, name);
        highest =
            fmax(highest, fmax(member_number(stage, NEEDED), member_number(stage, AVAILABLE)));
    }
    return highest;
}

static void draw_rate(const struct plot *plot, const char *name, size_t series, const char *key)
{
    bool is_needed = strcmp(key, NEEDED) == 0;
    const json_t *before = NULL;

    for (size_t x = 0; x < plot->x_count; x++) {
        const json_t *stage = stage_named(plot_point(plot, series, x), name);
        double y = plot_y(plot, member_number(stage, key));
        if (stage && before && plot_joins(plot, x))
            svg_line(plot->stream, plot_x(plot, x - 1), plot_y(plot, member_number(before, key)),
                     plot_x(plot, x), y, svg_colour(series), is_needed ? PLOT_DASHED : PLOT_SOLID);
        if (is_needed && member_number(stage, "load_percent") > 100)
            plot_cross(plot->stream, plot_x(plot, x), y, SVG_ALERT);
        else if (stage)
            plot_dot(plot->stream, plot_x(plot, x), y, svg_colour(series), !is_needed);
        before = stage;
    }
}

static void draw_legend(const struct plot *plot)
{
    FILE *stream = plot->stream;
    double y = plot_name_series(plot), middle = PLOT_LEGEND_X + 12;

    for (int is_needed = 0; is_needed < 2; is_needed++) {
        svg_line(stream, PLOT_LEGEND_X, y, PLOT_LEGEND_X + 24, y, SVG_MUTED,
                 is_needed ? PLOT_DASHED : PLOT_SOLID);
        plot_dot(stream, middle, y, SVG_MUTED, !is_needed);
        svg_text(stream, PLOT_LEGEND_TEXT, y + 4, "", is_needed ? "needed" : "available");
        y += PLOT_LEGEND_STEP;
    }
    plot_cross(stream, middle, y, SVG_ALERT);
    svg_text(stream, PLOT_LEGEND_TEXT, y + 4, "", TOO_SLOW);
}

bool stage_plot_write(const json_t *report, FILE *stream)
{
    const json_t *stages = longest_list_of_stages(report), *stage;
    struct plot plot = plot_lay_out(report);

    if (!stages)
        return false;
    plot.stream = stream;
    double first_top = PLOT_TOP + plot_troubles_height(&plot);
    plot_begin(&plot, report, "Needed and available MB/s",
               fmax(first_top + PANEL_STEP * (double)json_array_size(stages) + 16, LEAST_HEIGHT),
               TOO_SLOW);
    plot_troubles_draw(&plot);
    for (size_t i = 0; (stage = json_array_get(stages, i)); i++) {
        const char *name = member_text(stage, "name");
        double top = first_top + PANEL_STEP * (double)i + HEADING_HEIGHT;
        svg_text(stream, PLOT_LEFT, top - 8, SVG_BOLD_TEXT, "%s", name);
        plot_panel(&plot, top, top + PANEL_HEIGHT, highest_rate(&plot, name));
        for (size_t series = 0; series < plot.series_count; series++) {
            draw_rate(&plot, name, series, AVAILABLE);
            draw_rate(&plot, name, series, NEEDED);
        }
    }
    plot_name_x_axis(&plot);
    draw_legend(&plot);
    svg_end(stream);
    return true;
}

/* What a sweep's plots share: one key along the bottom, and a series for each mix of the others. */
#pragma once

#include <stdint.h>

#include "sim/tools/sweep/sweep_report.h"

#define PLOT_SERIES_MAX 8 /* one for each colour */
#define PLOT_SORTED_MAX 10000

#define PLOT_LEFT        64.0
#define PLOT_RIGHT       620.0
#define PLOT_TOP         48.0
#define PLOT_LEGEND_X    (PLOT_RIGHT + 20)
#define PLOT_LEGEND_TEXT (PLOT_LEGEND_X + 32)
#define PLOT_LEGEND_STEP 20.0
#define PLOT_DASHED      "stroke-width=\"2\" stroke-dasharray=\"6 4\""
#define PLOT_SOLID       "stroke-width=\"2\""

enum plot_scale {
    SCALE_STEPS,
    SCALE_LINEAR,
    SCALE_LOG,
};

struct plot {
    FILE *stream;
    const json_t *vary, *points, *warnings;
    const json_t *x_axis;
    size_t x_count, series_count;
    size_t x_stride; /* points from one value of the x axis to the next */
    enum plot_scale scale;
    uint16_t x_order[PLOT_SORTED_MAX]; /* unless in steps: the axis's values from left to right */

    /* The panel that is being drawn */
    double top, bottom;
    double top_mb_per_s, grid_mb_per_s;
};

struct plot plot_lay_out(const json_t *report);
const json_t *plot_point(const struct plot *plot, size_t series, size_t x);
/* Whether a line may join the value before `x` to `x`. Nothing lies between two names. */
bool plot_joins(const struct plot *plot, size_t x);

/* Begins the page, with room for a legend whose longest fixed entry is `widest_entry`. */
void plot_begin(const struct plot *plot, const json_t *report, const char *title, double height,
                const char *widest_entry);
/* Draws the axes of a panel from `top` to `bottom`. The two functions below then refer to it. */
void plot_panel(struct plot *plot, double top, double bottom, double highest_mb_per_s);
double plot_x(const struct plot *plot, size_t x);
double plot_y(const struct plot *plot, double mb_per_s);
/* Under the panel. */
void plot_name_x_axis(const struct plot *plot);
/* Gives the height at which the rest of the legend goes. */
double plot_name_series(const struct plot *plot);

void plot_dot(FILE *stream, double x, double y, const char *colour, bool filled);
void plot_cross(FILE *stream, double x, double y, const char *colour);

/* Draws a time axis. */
#include "sim/base/svg_time_axis.h"

#include <math.h>

#include "sim/base/svg.h"

void svg_time_axis(FILE *stream, const struct svg_box *box, double end_ps)
{
    double step_ps = pow(10, floor(log10(end_ps / 2))), bottom = box->top + box->height;
    step_ps *= end_ps / step_ps > 10 ? 2 : end_ps / step_ps < 4 ? 0.5 : 1;
    const char *unit = step_ps >= 1e12 ? "s" : step_ps >= 1e9 ? "ms" : "us";
    double unit_ps = step_ps >= 1e12 ? 1e12 : step_ps >= 1e9 ? 1e9 : 1e6;
    for (int tick = 0; tick * step_ps <= end_ps; tick++) {
        double x = box->left + box->width * (tick * step_ps / end_ps);
        svg_line(stream, x, box->top, x, bottom, SVG_GRID, "");
        svg_text(stream, x, bottom + 14, "text-anchor=\"middle\" font-size=\"11\" " SVG_MUTED_TEXT,
                 "%g %s", tick * step_ps / unit_ps, unit);
    }
}

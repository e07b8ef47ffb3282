/* The time axis of a plot: upright lines at round times, with their labels below. */
#pragma once

#include <stdio.h>

struct svg_box {
    double left, top, width, height;
};

/* The box spans the times from 0 to `end_ps`. */
void svg_time_axis(FILE *stream, const struct svg_box *box, double end_ps);

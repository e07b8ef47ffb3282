/* The strip above a plot's panels, which marks every point that the table has a doubt about. */
#pragma once

#include "sim/tools/sweep/plot_frame.h"

/* 0 if no point is marked. */
double plot_troubles_height(const struct plot *plot);
/* From PLOT_TOP down. */
void plot_troubles_draw(const struct plot *plot);

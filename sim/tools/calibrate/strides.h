/* How far each value of a fit can move alone, judged by the simulator and not by a sketch. */
#pragma once

#include "sim/tools/calibrate/score.h"

/* One for each knob and direction. */
#define STRIDE_COUNT (2 * KNOB_COUNT)

/* Each end is the furthest point that agrees after `tries`; if there is none, it does not agree. */
void strides_take(const struct problem *problem, const struct point *start, size_t tries,
                  struct candidate ends[STRIDE_COUNT]);

/* How well each measurement is predicted by a search that has not seen it. */
#pragma once

#include "sim/tools/calibrate/score.h"

struct left_out {
    const struct problem *problem; /* with the exact measurements first */
    uint64_t seed;
    size_t rounds;
};

size_t left_out_steps(const struct left_out *left_out);
/* Gives a speed for each measurement, or 0 if it is the only one. */
void left_out_predict(const struct left_out *left_out, double mb_per_s[MEASUREMENTS_MAX]);

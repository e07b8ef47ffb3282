/* Small sets of measurements that no profile agrees with. */
#pragma once

#include "sim/tools/calibrate/score.h"

#define CONFLICTS_MAX 4

/* Some profile agrees with the rest of a set once any one member is left out. */
struct conflicts {
    struct conflict {
        bool has[MEASUREMENTS_MAX];
    } items[CONFLICTS_MAX];
    size_t count;
};

/* Starts from each measurement that the closest profile `missed`. */
void conflicts_find(const struct problem *problem, const bool missed[MEASUREMENTS_MAX],
                    uint64_t seed, size_t rounds, struct conflicts *conflicts);

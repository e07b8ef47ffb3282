/* From some points that agree to the most different ones that still do. */
#pragma once

#include "sim/tools/calibrate/probes.h"

/* For each probe's speed and each knob's value, one seeks the lowest and one the highest. */
#define SCOUT_COUNT (2 * (PROBE_COUNT + KNOB_COUNT))
#define POOL_MAX    500

/* Profiles that agree. */
struct pool {
    struct probed items[POOL_MAX];
    size_t count;
};

struct spread {
    const struct problem *problem;
    const struct probes *probes;
    uint64_t seed;
    size_t scout_steps;
};

/* Times those that agree on the probes, and adds them while there is room. */
void spread_add(const struct spread *spread, struct pool *pool, const struct candidate *candidates,
                size_t count);
/* Adds the profiles at which the scouts end. */
void spread_scout(const struct spread *spread, struct pool *pool);
/* Adds to `kept[0]` those that widen its range most, up to `most` in all, and gives their count. */
size_t spread_choose(const struct spread *spread, const struct pool *pool, struct probed *kept,
                     size_t most);

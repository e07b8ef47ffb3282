/*
 * Stages share the bus, so a stage's speed depends on which others are at work: the mix.
 * Each mix is measured once, by simulating its stages alone for a moment.
 */
#pragma once

#include "sim/run/forecast/pipeline.h"

#define MIXES_MAX 64

struct mix {
    uint64_t stages;
    double work_per_ps[SCENARIO_MASTERS_MAX];       /* of each stage; above 0 */
    double lost_bytes_per_ps[SCENARIO_MASTERS_MAX]; /* by a device that cannot wait */
};

/* Zero it, and set the pipeline. */
struct mixes {
    const struct pipeline *pipeline;
    struct mix items[MIXES_MAX];
    size_t count;
    bool has_failed; /* a simulation could not be made, and the speeds mean nothing */
    struct error error;
};

/* Once MIXES_MAX are measured, it gives the smallest of them that includes these stages. */
const struct mix *mixes_find(struct mixes *mixes, uint64_t stages);

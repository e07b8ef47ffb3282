/* Each master's traffic over time, as SVG. Its size does not grow with the length of the run. */
#pragma once

#include <stdio.h>

#include "sim/run/result.h"

#define TIMELINE_SLOTS 1024

struct timeline {
    struct observer observer;
    unsigned slot_bits; /* a slot is 2^slot_bits picoseconds, and doubles when they run out */
    struct lane {
        const struct bus_master *master;
        uint64_t bytes[TIMELINE_SLOTS];
    } lanes[ARBITER_PORTS_MAX];
    size_t lane_count;
};

/* The timeline is zeroed, and does not move. */
void timeline_attach(struct timeline *timeline, struct system *system);
void timeline_write(FILE *stream, const struct timeline *timeline, const struct scenario *scenario,
                    const struct run_result *result);

/* A bus that is as awkward as the rules of the ports allow. */
#pragma once

#include "sim/core/shim/ports.h"

/* With a percent of 0 it does nothing. */
struct back_pressure {
    unsigned percent; /* beat_ready is held low on this share of the edges, at random */
    uint64_t seed;
};

/*
 * Changes the inputs for one edge. Those that the channel must ignore get random values. The
 * outcome depends on `edge_number` and not on earlier calls, so it is the same at every pace.
 */
void back_pressure_apply(const struct back_pressure *pressure, uint64_t edge_number,
                         const struct rtl_outputs *outputs, struct rtl_inputs *inputs);

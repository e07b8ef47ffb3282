/* Remembers the runs that passed. LiveView repeats the same few transfers for every frame. */
#pragma once

#include "sim/run/simulation.h"

struct run_outcome {
    uint64_t bytes, time_ps;
    uint32_t end_address;
};

struct run_memory;

/* NULL if out of memory. */
struct run_memory *run_memory_create(void);
void run_memory_destroy(struct run_memory *memory);

/*
 * The scenarios differ only in their one or two jobs. Each function gives the jobs' outcomes, in
 * order, until the next run is kept. The first gives NULL for a run that it lacks or has forgotten.
 */
const struct run_outcome *run_memory_find(struct run_memory *memory,
                                          const struct scenario *scenario);
const struct run_outcome *run_memory_keep(struct run_memory *memory,
                                          const struct scenario *scenario,
                                          const struct run_result *result);

/* A scenario on a system: set up, run in slices, and concluded. */
#pragma once

#include <stdatomic.h>

#include "sim/run/overwrite.h"
#include "sim/run/result.h"

struct simulation {
    const struct scenario *scenario;
    struct system *system;
    struct firmware all_firmware[SCENARIO_MASTERS_MAX];
    struct paced_device *devices[SCENARIO_DEVICES_MAX]; /* one for each attachment */
    struct deadlines *deadlines;                        /* NULL if every device can wait */
    struct overwrite_watch overwrite_watch;
};

/* The scenario is valid, and outlives it. It must not move, and is destroyed even if this fails. */
bool simulation_init(struct simulation *simulation, const struct scenario *scenario,
                     struct error *error);
void simulation_destroy(struct simulation *simulation);

/*
 * Runs to `until_ps`, or for a few milliseconds of the host's time if that ends sooner. False when
 * the run is over. How a run is sliced does not change it.
 */
bool simulation_advance(struct simulation *simulation, uint64_t until_ps);
/* The same, until that time or until result_effort() has reached `effort`. */
bool simulation_run_for(struct simulation *simulation, uint64_t until_ps, uint64_t effort);
/* From 0 to 1. */
double simulation_progress(const struct simulation *simulation);
/* False only if the host ran out of memory. */
bool simulation_finish(struct simulation *simulation, bool interrupted, struct run_result *result,
                       struct error *error);

/* All of the above. The run is interrupted once `stop`, which may be NULL, is not 0. */
bool scenario_run(const struct scenario *scenario, const atomic_int *stop,
                  struct run_result *result, struct error *error);

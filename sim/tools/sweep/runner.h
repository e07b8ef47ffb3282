/* Simulates the points of a sweep, on several threads. */
#pragma once

#include <stdatomic.h>

#include "sim/base/shard.h"
#include "sim/tools/sweep/sweep_grid.h"

struct sweep_work {
    const struct sweep_grid *grid;
    struct shard shard;
    unsigned jobs;
    const atomic_int *stop; /* once it is not 0, the points that are left are `interrupted` */
    void (*progress)(void *context, double fraction); /* called on the caller's thread */
    void *context;
};

/* The report as far as it is known beforehand: it has no points yet. */
json_t *sweep_report_begin(const struct sweep_grid *grid);
/* Adds the shard's points to the report, and concludes it. False if the host is out of memory. */
bool sweep_run(const struct sweep_work *work, json_t *report, struct error *error);

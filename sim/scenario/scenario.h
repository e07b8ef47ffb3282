/* All that a run needs to know, checked. A plain copy of one can be changed and run by itself. */
#pragma once

#include <stddef.h>

#include "models/camera.h"
#include "models/edmac/geometry.h"
#include "sim/check/fault.h"
#include "sim/support/warnings.h"

#define SCENARIO_JOBS_MAX  32
#define SCENARIO_LOADS_MAX 64

#define DEFAULT_MAX_BYTES (4ull << 30)
#define DEFAULT_MAX_LINES (1ull << 28)

/* What one channel is to do. */
struct job {
    unsigned channel;
    unsigned connection;
    struct transfer transfer;
    uint32_t frames; /* how often it runs */
    struct fault fault;
};

struct load {
    uint32_t address;
    uint8_t *bytes; /* shared by copies of the scenario */
    size_t size;
};

struct scenario {
    struct camera camera;
    struct job jobs[SCENARIO_JOBS_MAX];
    size_t job_count;
    struct load loads[SCENARIO_LOADS_MAX];
    size_t load_count;
    uint64_t max_bytes, max_lines;
};

void scenario_init(struct scenario *scenario, const struct camera *camera);
/* For the original only, once its copies are out of use. */
void scenario_destroy(struct scenario *scenario);

/* Adds a copy on the usual channels. With either side NULL, the other is fed or drained. */
void scenario_add_copy(struct scenario *scenario, const struct transfer *read,
                       const struct transfer *write);
bool scenario_add_load(struct scenario *scenario, uint32_t address, const char *path,
                       struct error *error);

/* Call it after the last change: refuses what the camera cannot hold, and a run past the limits. */
bool scenario_validate(const struct scenario *scenario, struct error *error);
void scenario_warn(const struct scenario *scenario, struct warnings *warnings);

/* False for the reading side of a copy, since a copied byte counts once. */
bool job_counts_in_total(const struct job *job);
/* Refuses a range that leaves the camera's RAM. */
bool scenario_check_range(const struct scenario *scenario, uint32_t address, uint64_t bytes,
                          struct error *error);

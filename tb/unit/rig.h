/* What the tests of the whole system share. */
#pragma once

#include "sim/run/simulation.h"

#define SOURCE_ADDRESS      0x02000000u
#define DESTINATION_ADDRESS 0x08000000u

struct camera rig_camera(const char *name);
/* Runs it to the end. The caller destroys the simulation. */
struct run_result rig_run(struct simulation *simulation, const struct scenario *scenario);
struct run_result rig_finish(struct simulation *simulation);

/* From 0 to `bound` - 1. */
uint32_t rig_random(uint64_t *seed, uint32_t bound);

/* Small, but with the awkward cases likely: empty and narrow lines, boundaries, extreme offsets. */
struct transfer rig_random_transfer(uint64_t *seed, const struct camera *camera);

/*
 * The address of every byte in stream order, then the end address, from four plain loops that
 * share nothing with the golden model. The caller frees it.
 */
uint32_t *rig_byte_addresses(const struct transfer *transfer, size_t *byte_count);

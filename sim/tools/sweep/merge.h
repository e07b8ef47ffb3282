/* Joins the JSON of `sweep --shard I/N` runs. sim/tools/sweep/sweep_report.h prints the result. */
#pragma once

#include "sim/tools/sweep/sweep_report.h"

/* Whether a shard's report is a sweep's. */
bool sweep_is_shard(const json_t *report);

/*
 * Exactly the JSON of the same sweep without --shard, as a new reference. `shards` is all of them,
 * in order, as a whole shard_set has them. NULL if one is damaged or was interrupted.
 */
json_t *sweep_merge(json_t *const *shards, size_t count, struct error *error);

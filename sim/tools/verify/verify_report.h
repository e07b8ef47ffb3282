/*
 * A campaign's result is its JSON, described in docs/verification.md. The text is made from that
 * alone, so merged shards print exactly as one run does.
 */
#pragma once

#include <jansson.h>

#include "sim/base/warnings.h"
#include "sim/tools/verify/campaign.h"

/* Takes over `failure`, which is NULL if no case failed. Both give a new reference. */
json_t *verify_report(uint64_t seed, const struct tally *tally, json_t *failure, bool injected,
                      bool interrupted);
/* The `shard` of a report: which part it is, and all that the other parts must agree on. */
json_t *verify_report_shard(const struct campaign *campaign);

/* The JSON of the same campaign without --shard. `reports` is all its shards, in order. */
json_t *verify_merge(json_t *const *reports, size_t count, struct error *error);

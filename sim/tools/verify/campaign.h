/* Many cases, on several threads. What they add up to does not depend on how they are split. */
#pragma once

#include <stdatomic.h>

#include "sim/base/shard.h"
#include "sim/tools/verify/play.h"

/* Far more than can be run, and small enough that no sum overflows. */
#define CAMPAIGN_CASES_MAX INT64_C(1000000000000)

struct campaign {
    struct case_cameras cameras;
    uint64_t seed;
    uint64_t first_case; /* 1, unless one case is run alone */
    uint64_t case_count; /* of all shards */
    struct shard shard;
    struct fault fault;
    const char *fault_text; /* as it was typed, or NULL */
    const atomic_int *stop; /* the work ends early once this is not 0 */
};

struct tally {
    uint64_t cases, failed_cases, beats;
    uint64_t first_failed_case; /* the lowest number, or 0 */
    uint64_t bins[BIN_COUNT];   /* how many passing cases filled each */
};

struct campaign_listener {
    /* Called often, and only on the thread that called campaign_run(). */
    void (*progress)(void *context, double fraction, bool any_failed);
    void *context;
};

struct verify_case campaign_case(const struct campaign *campaign, uint64_t number);
/* Runs every case of the shard, past failures too. False if the host is out of memory. */
bool campaign_run(const struct campaign *campaign, unsigned jobs, struct campaign_listener listener,
                  struct tally *tally);

void tally_add(struct tally *sum, const struct tally *part);

/* What a run found, apart from the system that ran it. */
#pragma once

#include "sim/scenario/scenario.h"
#include "sim/system/system.h"

struct channel_result {
    unsigned channel, connection, mode;
    uint64_t bytes, beats;
    uint32_t end_address;
    uint64_t busy_ps;  /* from start to interrupt, over all its transfers */
    uint64_t stall_ps; /* of that, with a beat on offer that was not taken */
    double mb_per_s;   /* while busy */
    struct master_stats bus;
};

struct run_result {
    struct failure failure; /* its verdict is the run's */
    uint64_t time_ps;
    uint64_t bytes; /* a copied byte counts once */
    double mb_per_s;
    uint64_t beats_checked;
    uint64_t memory_bytes_compared;
    struct channel_result channels[SCENARIO_JOBS_MAX]; /* one for each job */
    size_t channel_count;
    struct sdram_account sdram;
};

/* MB is 10^6 bytes. */
double megabytes_per_second(uint64_t bytes, uint64_t time_ps);

/* The system has run the scenario, and has been concluded. */
void result_collect(struct run_result *result, const struct scenario *scenario,
                    struct system *system);

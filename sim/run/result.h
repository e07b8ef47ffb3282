/* What a run found, apart from the system that ran it. */
#pragma once

#include "sim/run/firmware.h"

struct channel_result {
    unsigned channel, connection, mode;
    uint64_t bytes, beats;
    uint32_t end_address;
    uint64_t busy_ps;      /* from start to interrupt, over all its transfers */
    uint64_t stall_ps;     /* of that, with a beat on offer that was not taken */
    uint64_t pause_clocks; /* in which it was walking and offered no beat */
    double mb_per_s;       /* while busy */
    struct master_stats bus;
    uint64_t frames; /* finished */
};

struct peer_result {
    struct peer_stats stats;
    double mb_per_s; /* while busy; a copied byte counts once */
};

#define NO_HEADROOM (-1)

/* A channel, or a peer, as the bus saw it. */
struct master_result {
    struct label name;
    const char *device; /* the kind that is on a channel's connection, or NULL */
    uint64_t frames;
    struct master_stats bus;
    double bus_percent;     /* of the SDRAM's clocks, those that carried its data */
    int64_t headroom_bytes; /* the least, or NO_HEADROOM if nothing of its own can overflow */
};

/* How far a master of the scenario got. */
struct master_frames {
    uint32_t planned, finished;
    uint64_t busy_ps; /* of the finished ones, with their programming */
};

struct drop {
    enum drop_cause cause;
    size_t master;
    uint64_t frame;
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
    struct peer_result peer_jobs[SCENARIO_PEERS_MAX]; /* one for each peer */
    struct master_result masters[SCENARIO_MASTERS_MAX];
    size_t master_count;
    struct sdram_account sdram;
    struct master_frames frames[SCENARIO_MASTERS_MAX]; /* in the order of scenario_master() */
    struct drop drop;                                  /* that ended the run */
    uint64_t effort;                                   /* see result_effort() */
};

/* MB is 10^6 bytes. */
double megabytes_per_second(uint64_t bytes, uint64_t time_ps);

/* A measure of the host's work so far, in which a beat counts 1. It is the same on every host. */
uint64_t result_effort(const struct scenario *scenario, const struct firmware *all_firmware);

/* The system has run the scenario, and has been concluded. */
void result_collect(struct run_result *result, const struct scenario *scenario,
                    struct system *system, const struct firmware *all_firmware);

/* The process that grants the masters' bursts and hands them to the SDRAM controller. */
#pragma once

#include "models/bus/arbiter.h"
#include "models/memory/sdram.h"
#include "sim/core/check/failure.h"
#include "sim/core/kernel/signal.h"
#include "sim/core/system/observer.h"

struct master_stats {
    uint64_t bytes, beats, bursts;
    uint64_t data_clocks;                    /* of the SDRAM's */
    uint64_t latency_sum_ps, latency_max_ps; /* from asking for the bus to being served */
};

static inline double master_mean_latency_ps(const struct master_stats *stats)
{
    return stats->bursts ? (double)stats->latency_sum_ps / (double)stats->bursts : 0;
}

struct bus_master {
    struct arbiter_port port;
    struct label name;
    /* Moves the burst's bytes. Called at the grant, so memory changes in the order of grants. */
    void (*serve)(struct bus_master *master, const struct burst *burst);
    struct signal served; /* bytes whose bursts have finished */
    uint64_t posted_bytes, granted_bytes;
    uint64_t burst_ends[PORT_BURSTS_MAX]; /* posted_bytes after each of the port's bursts */
    uint32_t open_bursts;
    struct master_stats stats;
};

struct bus {
    struct process process;
    struct clock clock; /* the SDRAM's */
    const struct clock *engine_clock;
    uint64_t latency_ps;
    struct arbiter arbiter;
    struct sdram sdram;
    uint32_t open_bursts;
    uint32_t queue_bursts, queue_slot;
    uint64_t slot_free_ps[SDRAM_QUEUE_MAX];
    uint64_t next_grant_ps;
    uint64_t last_done_ps;
    struct observer *const *observers;
};

void bus_init(struct bus *bus, struct kernel *kernel, const struct clock *engine_clock,
              const struct camera *camera, struct observer *const *observers);
void bus_add_master(struct bus *bus, struct bus_master *master);

/* A master may post a burst once its `served` signal has reached this. */
static inline uint64_t bus_master_slot_needs(const struct bus_master *master)
{
    return master->burst_ends[(master->port.posted - master->open_bursts) % PORT_BURSTS_MAX];
}

/* The burst lies within one aligned block of the burst size, and is ready later than now. */
void bus_post(struct bus *bus, struct bus_master *master, const struct burst *burst);
/* Counts bytes from 0 again. Every posted burst has been served. */
void bus_master_restart(struct bus_master *master);

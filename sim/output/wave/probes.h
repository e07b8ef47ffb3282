/* All the probes of one system, and the observer that feeds them. */
#pragma once

#include "sim/output/wave/channel_probe.h"
#include "sim/output/wave/master_probe.h"
#include "sim/output/wave/sdram_probe.h"

struct probes {
    struct observer observer;
    struct system *system;
    struct changes *changes;
    unsigned first_signal;
    struct master_probe masters[ARBITER_PORTS_MAX]; /* in the order of the arbiter's ports */
    size_t master_count;
    struct channel_probe channels[EDMAC_CHANNELS];
    size_t channel_count;
    struct sdram_probe sdram;
    uint64_t tick_ps; /* the edge of the engine clock up to which all has been shown */
    uint64_t next_glance_ps;
    bool is_quiet; /* nothing has moved for a while, and the clocks stand still */
};

/* Declares the masters that the bus has now. False if out of memory; it is destroyed even then. */
bool probes_init(struct probes *probes, struct system *system, struct changes *changes);
void probes_destroy(struct probes *probes);

/* The system stands at an edge of the engine clock. From now on it stops for each tick. */
void probes_attach(struct probes *probes, uint64_t time_ps);
void probes_detach(struct probes *probes);
/* The last edge at which all is sure to be quiet still; tick_ps if it is not quiet now. */
uint64_t probes_quiet_until_ps(const struct probes *probes);
/* The latest edge for the next tick. */
uint64_t probes_next_tick_ps(const struct probes *probes);
/* The system stands at this edge. Shows what has happened since tick_ps, and moves that on. */
void probes_tick(struct probes *probes, uint64_t time_ps);
/* Shows it from its time on, or as soon after as the file allows. */
void probes_show_failure(struct probes *probes, const struct failure *failure);

/* NULL if that master is not an EDMAC channel. */
const struct channel *probes_channel_of(const struct probes *probes, size_t master);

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
    struct channel_probe channels[EDMAC_CHANNELS]; /* by number; zeroed where there is none */
    struct sdram_probe sdram;
    uint64_t tick_ps; /* the last edge of the engine clock that was shown */
};

/* Declares the masters that the bus has now. False if out of memory; it is destroyed even then. */
bool probes_init(struct probes *probes, struct system *system, struct changes *changes);
void probes_destroy(struct probes *probes);

/* The system stands at an edge of the engine clock. From now on it stops at each, for a tick. */
void probes_attach(struct probes *probes, uint64_t time_ps);
void probes_detach(struct probes *probes);
/* Shows the clock period after tick_ps, and moves that on. */
void probes_tick(struct probes *probes);
/* Shows it from its time on, or as soon after as the file allows. */
void probes_show_failure(struct probes *probes, const struct failure *failure);

/* NULL if that master is not an EDMAC channel. */
const struct channel *probes_channel_of(const struct probes *probes, size_t master);

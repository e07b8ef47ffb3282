/* What any master of the bus shows in a waveform, be it an EDMAC channel or not. */
#pragma once

#include "sim/core/system/bus.h"
#include "sim/output/wave/changes.h"

#define WAVE_TOP_SCOPE   "edmac"
#define WAVE_MASTER_BITS 7

struct master_probe {
    const struct bus_master *master;
    struct changes *changes;
    unsigned first_signal;
    unsigned asked, granted;          /* the port's bursts that have been shown to be so */
    uint64_t first_request_ps;        /* or TIME_NEVER */
    char title[sizeof(struct label)]; /* its name, in characters that are safe in any file */
    char scope[sizeof(struct label) + 16];
};

/* Declares the signals of probes[index], under a scope that none of the probes before it has. */
void master_probe_init(struct master_probe *probes, size_t index, const struct bus_master *master,
                       struct changes *changes);
/* Starts to watch. */
void master_probe_attach(struct master_probe *probe);
/* Shows each request that has begun by this time. */
void master_probe_tick(struct master_probe *probe, uint64_t time_ps);
void master_probe_grant(struct master_probe *probe, uint64_t time_ps, uint64_t until_ps);

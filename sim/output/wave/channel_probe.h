/*
 * What an EDMAC channel shows in a waveform. As in any HDL simulator, the values that an edge
 * samples are those of the clock period before it.
 */
#pragma once

#include "sim/core/shim/rtl_probe.h"
#include "sim/core/system/system.h"
#include "sim/output/wave/changes.h"

/* How often a waveform of bursts samples a channel's state and its FIFO. */
#define GLANCE_CLOCKS 16

struct channel_probe {
    const struct channel *channel;
    struct changes *changes;
    unsigned first_signal, clock_signal;
    struct rtl_probe *rtl; /* NULL below full detail */
    struct rtl_listener listener;
    unsigned *signal_of_net;
    uint64_t sample_ps;                    /* the start of the period sampled last */
    uint64_t edge_ps;                      /* the last edge that the channel took */
    bool stale;                            /* it has been clocked since that sample */
    uint64_t beats, transfers, started_ps; /* the channel's, at the last glance */
};

/* False if out of memory. It is destroyed even then. */
bool channel_probe_init(struct channel_probe *probe, const struct channel *channel,
                        struct changes *changes, const char *scope, unsigned clock_signal);
void channel_probe_destroy(struct channel_probe *probe);

/* False for a signal that is too wide, or whose name is too long. */
bool channel_probe_can_show(const struct rtl_signal *signal);

/* As in struct observer. */
void channel_probe_edge(struct channel_probe *probe, uint64_t time_ps,
                        const struct rtl_inputs *inputs);
/* After each edge of the engine clock, whether or not the channel took it. */
void channel_probe_tick(struct channel_probe *probe, uint64_t time_ps);
/* For a waveform of bursts, in place of those two: one at each tick, one every GLANCE_CLOCKS. */
void channel_probe_start_and_finish(struct channel_probe *probe);
void channel_probe_glance(struct channel_probe *probe, uint64_t time_ps);
/* A check of this channel has failed, at the last tick or since. */
void channel_probe_mismatch(struct channel_probe *probe, uint64_t time_ps);

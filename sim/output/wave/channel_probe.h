/*
 * What an EDMAC channel shows in a waveform. As in any HDL simulator, the values that an edge
 * samples are those of the clock period before it.
 */
#pragma once

#include "sim/core/shim/rtl_probe.h"
#include "sim/core/system/system.h"
#include "sim/output/wave/changes.h"

struct channel_probe {
    const struct channel *channel;
    struct changes *changes;
    unsigned first_signal, clock_signal;
    struct rtl_probe *rtl;
    struct rtl_listener listener;
    unsigned *signal_of_net;
    uint64_t sample_ps; /* the start of the period sampled last */
    uint64_t edge_ps;   /* the last edge that the channel took */
    bool stale;         /* it has been clocked since that sample */
};

/* False if out of memory. It is destroyed even then. */
bool channel_probe_init(struct channel_probe *probe, const struct channel *channel,
                        struct changes *changes, const char *scope, unsigned clock_signal);
void channel_probe_destroy(struct channel_probe *probe);

/* As in struct observer. */
void channel_probe_edge(struct channel_probe *probe, uint64_t time_ps,
                        const struct rtl_inputs *inputs);
/* After each edge of the engine clock, whether or not the channel took it. */
void channel_probe_tick(struct channel_probe *probe, uint64_t time_ps);
/* A check of this channel has failed, at the last tick or since. */
void channel_probe_mismatch(struct channel_probe *probe, uint64_t time_ps);

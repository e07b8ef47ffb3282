/* One EDMAC channel at work: its RTL, the driver of its inputs and the monitor of its ports. */
#pragma once

#include "sim/core/check/injection.h"
#include "sim/core/check/monitor.h"
#include "sim/core/system/driver.h"

/* beat_ready is held low on this share of the edges, at random. */
struct back_pressure {
    unsigned percent;
    uint64_t seed;
};

/* Who has a part in the channels' edges, besides their drivers and monitors. */
struct onlookers {
    struct observer *observers;
    struct back_pressure back_pressure;
    bool watch_edges; /* one of the two needs to see each edge */
};

struct channel {
    struct process process;
    const struct wiring *wiring;
    const struct onlookers *onlookers;
    unsigned number;
    bool reads;

    struct rtl *rtl;
    struct rtl_outputs outputs; /* with any injected fault */
    uint64_t next_edge_ps;      /* the RTL has seen all the edges that matter before this one */
    struct fault fault;

    struct driver driver;
    struct monitor monitor;
};

/* NULL if out of memory. */
struct channel *channel_create(unsigned number, const struct wiring *wiring, struct links *links,
                               const struct onlookers *onlookers);
void channel_destroy(struct channel *channel);

/* The access takes the next edge of the engine clock; a read leaves its value in driver.access. */
void channel_write(struct channel *channel, uint32_t offset, uint32_t value);
void channel_read(struct channel *channel, uint32_t offset);

/* The beats that have passed their check, over all its transfers. */
static inline uint64_t channel_beats(const struct channel *channel)
{
    return channel->monitor.beat_check.beats;
}

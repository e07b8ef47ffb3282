/* One EDMAC channel at work: its RTL, the driver of its inputs and the monitor of its ports. */
#pragma once

#include "sim/core/check/design_check.h"
#include "sim/core/check/injection.h"
#include "sim/core/check/monitor.h"
#include "sim/core/shim/rtl.h"
#include "sim/core/system/back_pressure.h"
#include "sim/core/system/driver.h"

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

    struct rtl *rtl;            /* NULL if the channel has a user's design */
    struct rtl_outputs outputs; /* with any injected fault */
    uint64_t next_edge_ps;      /* the RTL has seen all the edges that matter before this one */
    struct fault fault;

    struct driver driver;
    struct monitor monitor;

    /* Only for a user's design */
    struct design_check design;
    uint64_t unseen_edge_ps; /* the first that it has not been clocked on */
    unsigned idle_clocks;    /* that it has been given since it last had something to do */
};

/* NULL if out of memory. */
struct channel *channel_create(unsigned number, const struct wiring *wiring, struct links *links,
                               const struct onlookers *onlookers);
void channel_destroy(struct channel *channel);

/*
 * Nothing is proved about a user's design, so it must also see the edges that its channel sleeps
 * through. Their inputs are known, so they can wait until the channel wakes or the kernel stops.
 * This clocks those before `time_ps`, unseen by observers. False after a failure.
 */
bool channel_catch_up(struct channel *channel, uint64_t time_ps);

/* The access takes the next edge of the engine clock; a read leaves its value in driver.access. */
void channel_write(struct channel *channel, uint32_t offset, uint32_t value);
void channel_read(struct channel *channel, uint32_t offset);

/* The beats that have passed their check, over all its transfers. */
static inline uint64_t channel_beats(const struct channel *channel)
{
    return channel->monitor.beat_check.beats;
}

/*
 * Drives one channel's inputs, and turns the beats that it takes into bursts. It goes by the RTL's
 * ports alone: by what it has put on the inputs, and what it sees on the outputs.
 */
#pragma once

#include "models/edmac/registers.h"
#include "models/min_max.h"
#include "sim/core/shim/ports.h"
#include "sim/core/system/link.h"

enum channel_state {
    CHANNEL_IDLE,
    CHANNEL_WALKING,
    CHANNEL_DRAINING, /* the RTL has given its last beat, and the data is still on its way */
};

struct register_access {
    bool pending, write;
    uint8_t offset;
    uint32_t value; /* to write, or that was read */
};

/* Over all its transfers. */
struct channel_stats {
    uint64_t transfers;               /* finished */
    uint64_t started_ps, finished_ps; /* of the latest */
    uint64_t busy_ps;                 /* of the finished ones */
    uint64_t stall_ps;                /* with a beat on offer that was not taken */
    uint32_t served_pointer;          /* one past the last byte that the bus has served */
};

/*
 * What the driver can count on now. Both only grow, so a beat that they allow now is allowed at
 * any later edge too: that is why a channel may run ahead of the kernel.
 */
struct supply {
    uint64_t limit_bytes; /* a read channel's room, or a write channel's data */
    uint64_t served_bytes;
};

/* Byte counts start from 0 with each transfer. */
struct driver {
    const struct wiring *wiring;
    struct links *links;
    uint32_t block_mask; /* a burst ends where these bits of the address are 0 */

    enum channel_state state;
    bool aborting;
    struct register_access access;
    struct register_image written; /* while the RTL was idle; the link must know the length */

    uint64_t accepted_bytes;
    struct burst burst; /* being gathered */
    struct bus_master master;
    struct stream stream;

    struct signal finished; /* counts transfers */
    struct channel_stats stats;
};

/* False if out of memory. Destroy it even then. The caller sets master.serve and stream.check. */
bool driver_init(struct driver *driver, unsigned channel, const struct wiring *wiring,
                 struct links *links);
void driver_destroy(struct driver *driver);

static inline uint64_t driver_head_start_bytes(const struct driver *driver)
{
    return driver->stream.reads ? driver->wiring->camera->bus.fifo_bytes : 0;
}

static inline struct supply driver_supply(struct driver *driver, uint64_t now_ps)
{
    return (struct supply){
        signal_read(&driver->stream.linked, now_ps) + driver_head_start_bytes(driver),
        signal_read(&driver->master.served, now_ps),
    };
}

/* Whether beat_ready may be high on the next edge of a walk. */
static inline bool driver_is_ready(const struct driver *driver, const struct rtl_outputs *outputs,
                                   const struct supply *supply)
{
    if (!outputs->beat_valid)
        return true;
    uint64_t needed_bytes = driver->accepted_bytes + outputs->beat_bytes;
    /* A beat past the end of the stream will never have data; let the monitor see it. */
    if (needed_bytes > supply->limit_bytes)
        return needed_bytes > driver->stream.bytes;
    return driver->burst.beats > 0 ||
           supply->served_bytes >= bus_master_slot_needs(&driver->master);
}

/*
 * Once it is ready for a beat, it stays so for those that follow in the line, as long as they all
 * are within this many bytes: they join one burst, and the supply covers them.
 */
static inline uint32_t driver_ready_bytes(const struct driver *driver,
                                          const struct rtl_outputs *outputs,
                                          const struct supply *supply)
{
    const struct burst *burst = &driver->burst;
    uint32_t address = burst->beats > 0 ? burst->address + burst->bytes : outputs->beat_address;
    uint64_t supplied_bytes =
        supply->limit_bytes - min_u64(supply->limit_bytes, driver->accepted_bytes);
    return (uint32_t)min_u64(supplied_bytes, (~address & driver->block_mask) + 1);
}

struct rtl_inputs driver_inputs(const struct driver *driver, uint64_t time_ps,
                                const struct rtl_outputs *outputs, const struct supply *supply);

void driver_post_burst(struct driver *driver, uint64_t time_ps);

static inline void driver_before_edge(struct driver *driver, uint64_t time_ps,
                                      const struct rtl_inputs *inputs,
                                      const struct rtl_outputs *outputs)
{
    if (!outputs->beat_valid)
        return;
    if (!inputs->beat_ready) {
        driver->stats.stall_ps += driver->wiring->engine_clock->period_ps;
        return;
    }

    struct burst *burst = &driver->burst;
    if (burst->beats++ == 0)
        burst->address = outputs->beat_address;
    burst->bytes = (uint16_t)(burst->bytes + outputs->beat_bytes);
    driver->accepted_bytes += outputs->beat_bytes;
    if (outputs->beat_line_end || ((burst->address + burst->bytes) & driver->block_mask) == 0)
        driver_post_burst(driver, time_ps);
}

/* The general form of driver_after_edge(). */
void driver_follow_edge(struct driver *driver, uint64_t time_ps, const struct rtl_inputs *inputs,
                        const struct rtl_outputs *outputs);

static inline void driver_after_edge(struct driver *driver, uint64_t time_ps,
                                     const struct rtl_inputs *inputs,
                                     const struct rtl_outputs *outputs)
{
    if (!inputs->beat_ready || inputs->reg_write || inputs->reg_read || !outputs->walking)
        driver_follow_edge(driver, time_ps, inputs, outputs);
}

/* Puts the channel's process to sleep until the driver has something to do, `edge_ps` at soonest.
 */
void driver_sleep(struct driver *driver, struct process *process, uint64_t edge_ps,
                  const struct rtl_outputs *outputs, const struct supply *supply);

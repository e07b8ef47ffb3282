/* Watches the channels whose device cannot wait: how near they come to failing, and why they do. */
#pragma once

#include "models/devices/paced_device.h"
#include "sim/core/system/system.h"

#define RECENT_GRANTS 1024

struct deadline {
    struct process process;
    struct deadlines *all;
    struct channel *channel;
    const struct paced_device *device;
    const char *device_name;
    /* The least that the two FIFOs had left together: room for a source, or data for a sink. */
    int64_t headroom_bytes;
    bool has_overflowed;
};

struct deadlines {
    struct observer observer;
    struct deadline items[EDMAC_CHANNELS];
    size_t count;
    struct recent_grant {
        const struct bus_master *master;
        uint64_t time_ps;
        uint32_t bytes;
    } grants[RECENT_GRANTS];
    uint64_t grant_count;
};

/*
 * Makes `*all` on first use; free() it after the system. Wake the deadline's process when the
 * channel starts. NULL if out of memory.
 */
struct deadline *deadlines_add(struct deadlines **all, struct system *system,
                               struct channel *channel, const struct paced_device *device,
                               const char *device_name);

/* The samples in which a channel runs without a break. */
#pragma once

#include "sim/input/activity/sighting.h"

#define KNOWN_ADDRESSES 8

struct pointer_sample {
    uint64_t line, time_us;
    uint32_t overhead_us, pointer;
};

struct busy_spell {
    unsigned channel;
    struct channel_set_up set_up; /* its line is 0 if the log has none */
    struct pointer_sample *samples;
    size_t count, room;
    struct pointer_sample idle_before, idle_after; /* a line of 0 means that there is none */
    uint32_t addresses[KNOWN_ADDRESSES]; /* of the channel's latest set-ups, and of the next one */
};

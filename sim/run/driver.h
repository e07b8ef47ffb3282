/* Plays the firmware for one job: programs the channel, starts it, and answers its interrupt. */
#pragma once

#include "sim/scenario/scenario.h"
#include "sim/system/system.h"

struct driver {
    struct process process;
    const struct job *job;
    struct channel *channel;
    uint32_t frame;
    unsigned step; /* within the frame */
};

/* False if out of memory. */
bool driver_init(struct driver *driver, struct system *system, const struct job *job);

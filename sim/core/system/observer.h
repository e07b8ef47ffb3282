/*
 * A passive watcher of a system. Calls come in the order of time unless the kernel runs ahead.
 * Any callback may be NULL.
 */
#pragma once

#include <stdint.h>

struct burst;
struct bus_master;
struct channel;
struct rtl_inputs;
struct sdram_command;

struct observer {
    /*
     * The channel's RTL is about to be clocked; channel->outputs and its checks are as before the
     * edge. A beat is accepted if it is valid and inputs->beat_ready. Skipped edges are not told.
     */
    void (*edge)(struct observer *observer, const struct channel *channel, uint64_t time_ps,
                 const struct rtl_inputs *inputs);
    /* The arbiter grants a burst now, and the master will know at `done_ps` that it is served. */
    void (*grant)(struct observer *observer, const struct bus_master *master,
                  const struct burst *burst, uint64_t time_ps, uint64_t done_ps);
    /* As in struct sdram_observer: told at the grant, ahead of the command's clock. */
    void (*command)(struct observer *observer, const struct sdram_command *command,
                    uint64_t arrival_clock, uint64_t settled_clock);
    struct observer *next;
};

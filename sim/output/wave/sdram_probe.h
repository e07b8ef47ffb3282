/* What the bus and the SDRAM show in a waveform. */
#pragma once

#include "sim/core/system/system.h"
#include "sim/output/wave/changes.h"

struct sdram_probe {
    const struct system *system;
    struct changes *changes;
    unsigned first_bus_signal, first_signal, first_row_signal, first_data_signal;
    unsigned lanes, lane_bytes; /* a data bus wider than 32 bits is several signals */

    uint64_t data_end_clock;
    bool shows_burst;
    struct sdram_account account; /* after the last burst */
    /* Of the burst being granted */
    struct sdram_command first_access;
    unsigned accesses;
    bool activated, precharged;

    struct sdram idle_copy;
    bool has_idle_copy;
};

void sdram_probe_init(struct sdram_probe *probe, const struct system *system,
                      struct changes *changes);

/* The longest that a burst can take from its grant to its last word. */
uint64_t sdram_probe_warm_up_ps(const struct camera *camera);
/* Starts to watch. What it shows is complete once that long has passed. */
void sdram_probe_attach(struct sdram_probe *probe, uint64_t time_ps);

/* As in struct observer: a burst's commands come first, then its grant. */
void sdram_probe_command(struct sdram_probe *probe, const struct sdram_command *command,
                         uint64_t settled_clock);
void sdram_probe_grant(struct sdram_probe *probe, unsigned master, const struct burst *burst,
                       uint64_t time_ps);
/* Every grant up to this time has been told. */
void sdram_probe_tick(struct sdram_probe *probe, uint64_t time_ps);
/* Shows the edges of its clock that rise from one time to the other, both included. */
void sdram_probe_clock(struct sdram_probe *probe, uint64_t from_ps, uint64_t to_ps);

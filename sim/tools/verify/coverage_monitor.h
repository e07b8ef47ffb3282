/* Fills coverage bins from what a system really does, not from what its case asked for. */
#pragma once

#include "sim/core/system/system.h"
#include "sim/tools/verify/coverage.h"

struct span {
    uint32_t address, bytes;
};

struct coverage_monitor {
    struct observer observer;
    const struct system *system;
    struct coverage *coverage;
    struct span written_line;  /* the last whole one */
    struct span written_burst; /* the last one */
};

/* Set the system's back-pressure first. */
void coverage_monitor_attach(struct coverage_monitor *monitor, struct system *system,
                             struct coverage *coverage);
/* The channel has run its whole transfer and said that it is done. */
void coverage_monitor_note_done(struct coverage_monitor *monitor, const struct channel *channel);

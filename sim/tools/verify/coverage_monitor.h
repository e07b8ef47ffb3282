/* Fills coverage bins from what a system really does, not from what its case asked for. */
#pragma once

#include "sim/core/system/system.h"
#include "sim/tools/verify/coverage.h"

struct span {
    uint32_t address, bytes;
};

struct monitor {
    struct observer observer;
    struct coverage *coverage;
    struct span written_line;  /* the last whole one */
    struct span written_burst; /* the last one */
};

/* Set the system's back-pressure first. */
void monitor_attach(struct monitor *monitor, struct system *system, struct coverage *coverage);
/* The channel has run its whole transfer and said that it is done. */
void monitor_note_done(struct monitor *monitor, const struct channel *channel);

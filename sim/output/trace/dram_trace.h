/* The SDRAM's requests and commands, in DRAMsim3's two trace formats. */
#pragma once

#include <stdio.h>

#include "sim/core/system/system.h"

/* A full queue of the largest bursts in 2-byte accesses, with room for their row commands. */
#define DRAM_TRACE_WAITING_MAX (2 * SDRAM_QUEUE_MAX * BURST_BYTES_MAX / 2)

struct dram_trace {
    struct observer observer;
    FILE *requests, *commands;
    /* Commands are scheduled out of order, so they wait here, sorted, until none can precede them.
     */
    struct sdram_command waiting[DRAM_TRACE_WAITING_MAX];
    uint32_t burst_words; /* DRAMsim3 counts columns in bursts */
    size_t waiting_count;
};

/* Either stream may be NULL. */
void dram_trace_attach(struct dram_trace *trace, struct system *system, FILE *requests,
                       FILE *commands);
void dram_trace_finish(struct dram_trace *trace);

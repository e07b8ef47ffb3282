/* All the figures that describe a camera. They come from a profile; see docs/profiles.md. */
#pragma once

#include <stdint.h>

#include "models/memory/sdram_config.h"

#define BURST_BYTES_MAX 1024
#define FIFO_BYTES_MAX  16384
#define PORT_BURSTS_MAX 16

enum arbitration {
    ARBITRATION_ROUND_ROBIN,
    ARBITRATION_PRIORITY,
};

struct bus_config {
    uint32_t burst_bytes;    /* a power of two, from 16 to BURST_BYTES_MAX and within a row */
    uint32_t fifo_bytes;     /* each master's; at least burst_bytes + 32 */
    uint32_t open_bursts;    /* that one master can have unfinished; up to PORT_BURSTS_MAX */
    uint32_t grant_bursts;   /* a master that has more to do keeps the bus for this many */
    uint32_t queue_bursts;   /* how many the SDRAM controller holds; 1 to SDRAM_QUEUE_MAX */
    uint32_t latency_clocks; /* engine clocks from the SDRAM's data bus to a master */
    enum arbitration arbitration;
};

struct camera {
    char name[64];
    uint32_t digic;
    uint32_t ram_bytes;
    uint32_t engine_period_ps;
    struct bus_config bus;
    struct sdram_config sdram;
};

/* The bus ignores the top three bits, so cached and uncached addresses name the same byte. */
#define PHYSICAL_SPAN_BYTES 0x20000000u

static inline uint32_t physical_address(uint32_t address)
{
    return address % PHYSICAL_SPAN_BYTES;
}

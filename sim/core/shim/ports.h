/* The ports of a channel, as docs/rtl.md lists them, less the clock, the reset and the strap. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct rtl_inputs {
    uint32_t reg_wdata;
    uint8_t reg_offset;
    bool reg_write, reg_read;
    bool beat_ready;
    bool drained;
};

struct rtl_outputs {
    uint32_t beat_address; /* the live pointer, whether or not a beat is valid */
    uint32_t reg_rdata;
    uint8_t beat_bytes;
    bool beat_valid, beat_line_end;
    bool walking, busy, irq;
};

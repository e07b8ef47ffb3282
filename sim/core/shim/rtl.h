/* The verilated channel behind a C interface. Each call is one rising edge of its clock. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct rtl;

/* The ports of rtl/edmac_channel.v. */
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

/* Fresh from reset, with every output 0. NULL if out of memory. */
struct rtl *rtl_create(bool digic5);
void rtl_destroy(struct rtl *rtl);

void rtl_clock(struct rtl *rtl, const struct rtl_inputs *inputs, struct rtl_outputs *outputs);
/* The same with beat_ready high and the other inputs low, which is nearly every clock. */
void rtl_clock_ready(struct rtl *rtl, struct rtl_outputs *outputs);

#ifdef __cplusplus
}

/* For rtl_probe.cpp, which does not see the generated model. */
#include <memory>

class VerilatedVcdC;
class VerilatedVcdFile;

/* The channel must not have been clocked yet: it starts again from reset. */
std::unique_ptr<VerilatedVcdC> rtl_open_trace(rtl *rtl, VerilatedVcdFile *file);
void rtl_settle(rtl *rtl, const rtl_inputs &inputs);
#endif

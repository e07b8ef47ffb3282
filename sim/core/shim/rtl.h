/* The verilated channel behind a C interface. Each call is one rising edge of its clock. */
#pragma once

#include "sim/core/shim/ports.h"

#ifdef __cplusplus
extern "C" {
#endif

struct rtl;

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

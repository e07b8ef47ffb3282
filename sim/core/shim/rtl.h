/* The verilated channel behind a C interface. */
#pragma once

#include "sim/core/shim/ports.h"

#ifdef __cplusplus
extern "C" {
#endif

struct rtl;

/* Fresh from reset, with every output 0. NULL if out of memory. */
struct rtl *rtl_create(bool digic5);
void rtl_destroy(struct rtl *rtl);

/* One rising edge. */
void rtl_clock(struct rtl *rtl, const struct rtl_inputs *inputs, struct rtl_outputs *outputs);

/*
 * Edges with beat_ready high and the other inputs low, which is nearly every clock. After the first
 * it goes on while the next beat is of the same line, and all the beats together are within
 * `bytes`. Gives the number of edges, from 1 to `edges_max`, and the outputs after each of them.
 */
unsigned rtl_take_beats(struct rtl *rtl, uint32_t bytes, unsigned edges_max,
                        struct rtl_outputs *after);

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

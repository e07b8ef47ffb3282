/* Every signal inside one verilated channel, as Verilator's own trace reports it. */
#pragma once

#include <stddef.h>

#include "sim/core/shim/design.h"
#include "sim/core/shim/rtl.h"

#ifdef __cplusplus
extern "C" {
#endif

struct rtl_probe;

struct rtl_signal {
    const char *path; /* within the channel, such as "walker.row_q" */
    unsigned bits;    /* under 64; a wider signal comes in slices, such as "data_63_32" */
    unsigned net;     /* shared by the names of one wire; less than the count of signals */
};

struct rtl_listener {
    void (*change)(struct rtl_listener *listener, unsigned net, uint64_t value);
};

/* For an RTL that has not been clocked yet. NULL if out of memory. It is destroyed before the RTL.
 */
struct rtl_probe *rtl_probe_create(struct rtl *rtl);
/* The same for a user's design. */
struct rtl_probe *rtl_probe_of_design(const struct design_functions *functions,
                                      struct design_model *model);
void rtl_probe_destroy(struct rtl_probe *probe);

/* Those of one module are together. */
const struct rtl_signal *rtl_probe_signals(const struct rtl_probe *probe, size_t *count);

/* Lets the logic settle on `inputs`, with the clock low, and tells what is new since last time. */
void rtl_probe_sample(struct rtl_probe *probe, const struct rtl_inputs *inputs,
                      struct rtl_listener *listener);

#ifdef __cplusplus
}
#endif

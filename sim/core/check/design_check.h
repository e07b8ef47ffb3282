/* Clocks a user's design, and checks what the proofs would show of the built-in RTL. */
#pragma once

#include "sim/core/check/beat_check.h"
#include "sim/core/shim/design.h"

struct design_check {
    const struct design_functions *functions;
    struct design_model *model; /* NULL if the channel has the built-in RTL */
    struct rtl_outputs outputs; /* after the last edge, without any injected fault */
    bool was_clocked;
};

/* False if out of memory. A zeroed one may be destroyed too. */
bool design_check_init(struct design_check *check, const struct design *design, bool digic5,
                       uint64_t seed);
void design_check_destroy(struct design_check *check);

/* One rising edge. False after it has recorded a failure in `beat_check`. */
bool design_check_clock(struct design_check *check, struct beat_check *beat_check, uint64_t time_ps,
                        const struct rtl_inputs *inputs, struct rtl_outputs *outputs);

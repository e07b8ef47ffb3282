/* Checked copies for the benchmarks. */
#pragma once

#include "sim/core/system/system.h"
#include "tb/bench/measure.h"
#include "tb/bench/rtl_alone.h"

#define MIB (1u << 20)

struct copy {
    const char *camera;
    unsigned mode;
    uint32_t bytes; /* a multiple of 2 KiB */
    unsigned passes;
    struct system *system; /* made by copy_warm_up() */
};

/* One side of the copy, for the RTL alone. */
struct rtl_program copy_program(const struct copy *copy);

/* Makes a system in which the pages of both buffers exist. */
void copy_warm_up(struct copy *copy);

/* For a trial whose subject is a copy. Both count the beats of both channels. */
double copy_warm(const struct trial *trial);
double copy_cold(const struct trial *trial);

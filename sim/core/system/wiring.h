/* What a bus master is plugged into. The system owns all of it. */
#pragma once

#include "sim/core/check/data_check.h"
#include "sim/core/system/bus.h"

struct wiring {
    const struct camera *camera;
    struct kernel *kernel;
    const struct clock *engine_clock;
    struct bus *bus;
    struct memory *memory;
    struct memory_check *memory_check;
    const struct design *design; /* a user's own, in place of the built-in RTL; or NULL */
    uint64_t design_seed;        /* for its values before the reset */
};

/* For a process that has just recorded a failure. */
static inline void wiring_stop_on_failure(const struct wiring *wiring)
{
    kernel_stop_at(wiring->kernel, wiring->memory_check->failure->time_ps);
}

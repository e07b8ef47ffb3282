/*
 * Watches one channel's ports on every edge that is evaluated, and compares them with models of
 * its own. It drives nothing, and knows nothing of the driver.
 */
#pragma once

#include "models/edmac/register_file.h"
#include "sim/core/check/beat_check.h"
#include "sim/core/check/data_check.h"

struct monitor {
    struct register_file registers;
    bool walking;
    uint32_t reg_rdata;        /* of the last read */
    struct rtl_outputs before; /* the edge under way, unless that only takes a beat */
    struct beat_check beat_check;
    struct data_check data_check;
};

/* False if out of memory. Destroy it even then. */
bool monitor_init(struct monitor *monitor, const struct camera *camera, unsigned channel,
                  struct memory_check *memory);
void monitor_destroy(struct monitor *monitor);

/* Call the two for each edge. Each of these gives false after it has recorded a failure. */

static inline bool monitor_before_edge(struct monitor *monitor, uint64_t time_ps,
                                       const struct rtl_inputs *inputs,
                                       const struct rtl_outputs *outputs)
{
    if (!inputs->beat_ready || inputs->reg_read)
        monitor->before = *outputs;
    if (outputs->beat_valid)
        return !inputs->beat_ready || beat_check_accept(&monitor->beat_check, time_ps, outputs);
    return !monitor->walking || beat_check_quiet(&monitor->beat_check, time_ps, inputs->beat_ready);
}

/* The general form of monitor_after_edge(). */
bool monitor_follow_edge(struct monitor *monitor, uint64_t time_ps, const struct rtl_inputs *inputs,
                         const struct rtl_outputs *outputs);

static inline bool monitor_after_edge(struct monitor *monitor, uint64_t time_ps,
                                      const struct rtl_inputs *inputs,
                                      const struct rtl_outputs *outputs)
{
    /* One beat follows another. The new one is compared when it is taken. */
    bool goes_on = inputs->beat_ready && !inputs->reg_write && !inputs->reg_read &&
                   monitor->walking && outputs->beat_valid && outputs->walking && outputs->busy &&
                   outputs->irq == (monitor->registers.reason != 0) &&
                   outputs->reg_rdata == monitor->reg_rdata;
    return goes_on || monitor_follow_edge(monitor, time_ps, inputs, outputs);
}

/* The EDMAC channels' interrupt lines, as sets in which bit n is channel n. */
#pragma once

#include "sim/core/system/system.h"

uint64_t system_interrupts(const struct system *system);

/* Like system_run_until(), but stops on the very edge at which one of `channels` is raised. */
void system_run_to_interrupt(struct system *system, uint64_t time_ps, uint64_t channels);

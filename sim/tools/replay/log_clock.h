/* The times that Magic Lantern's debug logs put at the start of a line. */
#pragma once

#include "sim/base/wrapping_timer.h"

/*
 * In microseconds, or NO_TIME for a line without one. `timer` follows the kind that wraps, so it
 * must see every line.
 */
uint64_t log_clock_read(struct wrapping_timer *timer, const char *line);

/* Warnings about the channels of one connection, and the device at its end. */
#pragma once

#include "sim/input/scenario/scenario.h"

/* `index` is that of a job. */
void connection_warn(const struct scenario *scenario, size_t index, struct warnings *warnings);

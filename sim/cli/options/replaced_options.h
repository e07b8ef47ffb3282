/* Options that have no effect, because a later one sets the same value. */
#pragma once

#include "sim/cli/command.h"
#include "sim/input/scenario/scenario.h"
#include "sim/tools/sweep/axis.h"

/* The options have made `scenario`. A sweep's axes come after them all. */
void options_remark_replaced(const struct arguments *arguments, const struct scenario *scenario,
                             const struct sweep_axis *axes, size_t axis_count);

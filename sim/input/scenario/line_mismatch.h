/* Warns of a write channel whose lines do not fit those of its sensor. */
#pragma once

#include "sim/input/scenario/scenario.h"

void line_mismatch_warn(const struct scenario *scenario, const struct job *job,
                        struct warnings *warnings);

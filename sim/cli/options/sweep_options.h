/* --vary, which makes the points of a sweep from the scenario of the other options. */
#pragma once

#include "sim/cli/command.h"
#include "sim/tools/sweep/sweep_grid.h"

extern const struct option_spec vary_options[];

/* Gives a prepared grid. Destroy it afterwards, even if this fails. */
bool options_sweep_grid(const struct arguments *arguments, struct sweep_grid *grid,
                        struct error *error);

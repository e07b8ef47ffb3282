/* The options that put a user's own Verilog in place of the built-in channel. */
#pragma once

#include "sim/cli/command.h"
#include "sim/tools/design/load.h"

extern const struct option_spec rtl_options[];

/* Builds the design if need be. Gives NULL without --rtl; else free it with design_unload(). */
bool options_design(const struct arguments *arguments, struct design **design, struct error *error);

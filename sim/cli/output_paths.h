/* Mistakes in naming an output file that would cost the user an input, or spoil the JSON. */
#pragma once

#include "sim/cli/command.h"

/*
 * An option names an output if its placeholder holds FILE or ends in .svg, unless it is --camera
 * or loads a file. A loaded file may be dumped over: that is a change in place.
 */
bool output_paths_check(const struct arguments *arguments, struct error *error);

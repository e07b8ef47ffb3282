/* Mistakes in naming an output file that would cost the user an input, or spoil the JSON. */
#pragma once

#include "sim/cli/command.h"

/* A file of --load may be dumped over: that is a change in place. */
bool output_paths_check(const struct arguments *arguments, struct error *error);

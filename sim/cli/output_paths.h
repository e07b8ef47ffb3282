/* Mistakes in naming an output file that would cost the user an input, or spoil the JSON. */
#pragma once

#include "sim/cli/command.h"

/* A file of --load may be dumped over: that is a change in place. */
bool output_paths_check(const struct arguments *arguments, struct error *error);
/* For an input that the command line does not name, such as a scenario's picture. */
bool output_paths_spare(const struct arguments *arguments, const char *input, struct error *error);

/* How many outputs go to standard output: at most one, once they are checked. */
size_t output_paths_printed(const struct arguments *arguments);
/* After writing them: if one had standard output, all that follows goes to standard error. */
void output_paths_move_report(const struct arguments *arguments);

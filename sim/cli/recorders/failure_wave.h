/* The waveform that nobody asked for: a second pass over a failed run, which is deterministic. */
#pragma once

#include "sim/cli/recorders/wave_files.h"
#include "sim/run/result.h"

/* Writes it into the working directory, under a name such as mismatch.fst that is ours to use. */
bool failure_wave_write(const struct scenario *scenario, const struct failure *failure,
                        struct wave_files *files, struct wave_outline *outline,
                        struct error *error);

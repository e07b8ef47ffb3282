/* The options that choose which part of a run goes into a waveform. */
#pragma once

#include "sim/cli/command.h"
#include "sim/output/wave/wave.h"

/* Refuses any option that needs --wave, for a run without it. */
bool wave_options_unused(const struct arguments *arguments, struct error *error);
/* Changes the settings that the options name. */
bool wave_options_read(const struct arguments *arguments, const struct scenario *scenario,
                       struct wave_settings *settings, struct error *error);

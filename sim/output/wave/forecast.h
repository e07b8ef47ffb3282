/* Tells before a run how large its waveform will be. */
#pragma once

#include "sim/output/wave/detail.h"
#include "sim/output/wave/window.h"

/* The changes of all signals. It is meant to be right within a factor of three. */
double forecast_changes(const struct scenario *scenario, enum wave_detail detail,
                        const struct wave_window *window);

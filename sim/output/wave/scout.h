/* A first pass over a run, which finds a window's place in time. */
#pragma once

#include <stdatomic.h>

#include "sim/output/wave/window.h"

/*
 * A few beats of a slow or late channel can last milliseconds, and all that time would be traced.
 * This runs the scenario untraced as far as the window, and narrows the window's time to match.
 */
bool window_scout(struct wave_window *window, const struct scenario *scenario,
                  const atomic_int *stop, struct error *error);

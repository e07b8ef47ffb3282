/* Fits the model of frames to a simulated run of its scenario. */
#pragma once

#include "sim/run/forecast/flow.h"

/* Sets each stage's correction, and what the model is forgiven. */
void fit_flow(struct flow *flow, const struct master_frames *sample);

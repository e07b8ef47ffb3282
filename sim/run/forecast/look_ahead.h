/*
 * The model of frames errs most when frames are small, and small frames are cheap to simulate.
 * So a short run is first repeated with more frames, for a fixed amount of work.
 */
#pragma once

#include "sim/run/forecast/pipeline.h"
#include "sim/run/result.h"

/* Replaces `sample`, a run that passed, if so much effort gives a longer one or a failure. */
bool look_ahead(const struct pipeline *pipeline, uint64_t effort, struct run_result *sample,
                struct error *error);

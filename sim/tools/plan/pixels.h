/* What a pixel format asks of a job: whole groups of pixels and, for raw, the Bayer order. */
#pragma once

#include "sim/tools/plan/job.h"

/* The bytes between two places at which the job's lines can be cut; always even. */
int64_t pixels_step_bytes(const struct plan_job *job);
/* Refuses a complete job that would damage its picture. One without a format passes. */
bool pixels_check(const struct plan_job *job, struct error *error);
/* Moves all but the width and the height to the nearest values that the format allows. */
void pixels_snap(struct plan_job *job);

/* For a job that has no safe plan, the most similar one that has. */
#pragma once

#include "sim/tools/plan/plan.h"

/* The widest mode below that of `flags` in which this very job has a plan; 0 if there is none. */
unsigned nearest_mode(const struct plan_job *job, const struct camera *camera, uint32_t flags);
/* A job of the same shape in the same mode, whose size differs least. False if none was found. */
bool nearest_job(const struct plan_job *job, const struct camera *camera, uint32_t flags,
                 struct plan_job *nearest);

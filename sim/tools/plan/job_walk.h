/*
 * The meaning of a job, which plans are checked against. It counts columns and lines of the buffer,
 * knows nothing of fields and offsets, and shares no code with the planner.
 */
#pragma once

#include "sim/tools/plan/job.h"

/* Start from {.job = job}, for a complete job. */
struct job_walk {
    const struct plan_job *job;
    int64_t left, top; /* of the current block, within the rectangle */
    int64_t line;      /* within that block */
    int64_t parted;    /* deinterleave: the lines of each block that earlier passes took */
};

struct job_run {
    int64_t offset; /* from the start of the buffer */
    int64_t bytes;
};

/* The next stretch of neighbouring bytes. False when the job is done. */
bool job_walk_next(struct job_walk *walk, struct job_run *run);

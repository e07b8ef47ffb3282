/* Runs a plan in the co-simulation, and compares the bytes that come out with the job's own. */
#pragma once

#include "models/devices/stream_device.h"
#include "sim/run/simulation.h"
#include "sim/tools/plan/job_walk.h"

/* The buffer is at address 0, a read channel runs the plan, and the trial is its sink. */
struct trial {
    struct stream_device sink;
    struct scenario scenario;
    struct simulation simulation; /* the caller advances it */
    struct job_walk walk;
    struct job_run run; /* what is left of the job's current one */
    uint64_t matched_bytes;
    bool differs;
};

/* The job outlives the trial. NULL on failure. */
struct trial *trial_create(const struct plan_job *job, const struct camera *camera,
                           const struct transfer *transfer, struct error *error);
/* True if every check passed, and the stream was the job's bytes: all, in order, and no others. */
bool trial_conclude(struct trial *trial, struct run_result *result, struct error *error);
void trial_destroy(struct trial *trial);

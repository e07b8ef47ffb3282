/*
 * A model of a scenario that knows frames and speeds, but no bursts. It keeps the schedules of
 * firmware.c, and goes in one step from one start or end of a frame to the next.
 */
#pragma once

#include "sim/run/forecast/mixes.h"
#include "sim/run/forecast/race.h"
#include "sim/run/result.h"

#define FLOW_RACES_MAX (SCENARIO_MASTERS_MAX * SCENARIO_MASTERS_MAX / 2)

/* How far the model goes towards each kind of drop. */
struct excess {
    double late_ps[SCENARIO_MASTERS_MAX];
    double lost_bytes_per_ps[SCENARIO_MASTERS_MAX];
    double unread_share[FLOW_RACES_MAX];
};

struct flow_master {
    uint64_t frame, frame_limit;
    bool is_running;
    double work_done;                /* of this frame */
    double first_frame_ps, began_ps; /* of the first frame, and of the latest */
    double busy_ps;                  /* of the frames that the sample has too */
    double lost_bytes;
};

struct flow_stage {
    double correction; /* of the measured speeds; it makes whole frames as long as simulated ones */
    double work_per_ps; /* in this step */
    double work_done, active_ps;
};

struct flow {
    const struct pipeline *pipeline;
    struct mixes mixes;
    struct race *races;
    size_t race_count;
    /* The model is coarse. What it finds in frames that were simulated and passed is its own error.
     */
    struct excess forgiven;
    double simulated_frame_ps[SCENARIO_MASTERS_MAX]; /* the mean; infinite if none ended */

    const struct master_frames *sample; /* while it is being fitted; else NULL */
    double now_ps;
    struct flow_master masters[SCENARIO_MASTERS_MAX];
    struct flow_stage stages[SCENARIO_MASTERS_MAX];
    struct drop drop; /* the first */
};

/* NULL if out of memory. */
struct flow *flow_create(const struct pipeline *pipeline);
void flow_destroy(struct flow *flow);

/* Runs the frames of a simulated run. It drops none, but adds to `forgiven`. */
void flow_run_sample(struct flow *flow, const struct master_frames *sample);
/* Runs the masters that go on for a fixed number of steps, and past the first drop. */
void flow_run_long(struct flow *flow);

/* The mean time that a master's stage works on one of its frames; infinite if it never does. */
double flow_frame_ps(const struct flow *flow, size_t master);
/* The share of a frame by which a running reader's memory accesses are ahead of its work. */
double flow_reader_lead(const struct flow *flow, size_t master);

/* A scenario's masters, grouped into stages. The channels of one copy make one stage. */
#pragma once

#include "sim/input/scenario/masters.h"

/* A set of masters or of stages has a bit for each. */
#define BIT_OF(index) (UINT64_C(1) << (index))

struct pipeline_master {
    struct master master;
    size_t stage;
    bool is_paced, goes_on;
    uint64_t holders; /* the masters that read its buffers */
    /* Of one frame. Work is what a stage's members do in step: a channel's words, a peer's bytes.
     */
    double bytes, work;
    double period_ps; /* of the frame rate that it has to sustain; 0 if there is none */
};

struct pipeline_stage {
    uint64_t members;
    uint64_t readers; /* of a copy, which moves only while a reader and a writer run; else 0 */
    size_t speaker;   /* the member whose frames stand for the stage's */
};

struct pipeline {
    const struct scenario *scenario;
    struct pipeline_master masters[SCENARIO_MASTERS_MAX];
    struct pipeline_stage stages[SCENARIO_MASTERS_MAX];
    size_t master_count, stage_count;
};

void pipeline_init(struct pipeline *pipeline, const struct scenario *scenario);

/* "card (channel 8)", "copy (25 to 17)", "channel 9" or "zebra". */
struct label pipeline_stage_name(const struct pipeline *pipeline, size_t stage);

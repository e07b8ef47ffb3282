/* A master is a job or a peer: anything with a schedule. They are numbered, the jobs first. */
#pragma once

#include "sim/input/scenario/scenario.h"

#define FRAMES_ENDLESS UINT32_MAX

struct master {
    struct label name; /* as its section: "channel 4", "xdmac 0", "zebra" */
    const struct schedule *schedule;
    uint32_t frames;
    uint64_t period_ps;    /* 0 if each frame starts as soon as it can */
    const struct job *job; /* one of these two is NULL */
    const struct peer_job *peer_job;
};

static inline size_t scenario_master_count(const struct scenario *scenario)
{
    return scenario->job_count + scenario->peer_job_count;
}

struct master scenario_master(const struct scenario *scenario, size_t index);

/* For a changed copy of a scenario, which need not be valid any more. */
struct schedule *master_schedule(struct scenario *scenario, size_t index);
void master_set_frames(struct scenario *scenario, size_t index, uint32_t frames);

/* Works out each master's frames from the schedules, after one of them has changed. */
void masters_inherit_frames(struct scenario *scenario);
/* Whether `follower` waits for `leader`, directly or through others. */
bool master_follows(const struct scenario *scenario, size_t follower, size_t leader);
/* Whether it, or one that it follows, has a frame rate to keep. */
bool master_is_paced(const struct scenario *scenario, size_t index);
bool scenario_has_frame_rate(const struct scenario *scenario);
/* Whether it would run for ever in a long recording, and not just for its frames. */
bool master_goes_on(const struct scenario *scenario, size_t index);

static inline uint32_t job_buffers(const struct job *job)
{
    return job->buffers ? job->buffers : 1;
}

/* A peer has no ring. */
static inline uint32_t master_buffers(const struct master *master)
{
    return master->job ? job_buffers(master->job) : 1;
}

/* By its frames, or by the long run if it goes on. */
uint32_t master_buffers_used(const struct scenario *scenario, size_t index);
struct transfer job_transfer(const struct job *job, uint32_t frame);
/* How many of its buffers come before the first that leaves RAM. */
uint32_t job_buffers_in_ram(const struct job *job, const struct camera *camera);
/* The source of a write channel or the sink of a read channel; NULL if none is described. */
const struct attachment *job_attachment(const struct scenario *scenario, const struct job *job);
/* Of one pass: the larger of what it reads and what it writes. */
uint64_t peer_job_bytes(const struct peer_job *peer_job);

/* Gives a scenario's channels and peers one numbering. */
#include "sim/input/scenario/masters.h"

#include <stdio.h>

#include "models/edmac/extent.h"
#include "models/edmac/routing.h"
#include "models/min_max.h"

static const struct schedule *schedule_of(const struct scenario *scenario, size_t index)
{
    return index < scenario->job_count ? &scenario->jobs[index].schedule
                                       : &scenario->peer_jobs[index - scenario->job_count].schedule;
}

static uint64_t period_of(const struct scenario *scenario, const struct schedule *schedule)
{
    return schedule->period_ps || schedule->after ? schedule->period_ps : scenario->usual.period_ps;
}

struct master scenario_master(const struct scenario *scenario, size_t index)
{
    struct master master = {.schedule = schedule_of(scenario, index)};
    master.period_ps = period_of(scenario, master.schedule);
    if (index < scenario->job_count) {
        master.job = &scenario->jobs[index];
        master.frames = master.job->frames;
        snprintf(master.name.text, sizeof(master.name.text), "channel %u", master.job->channel);
    } else {
        master.peer_job = &scenario->peer_jobs[index - scenario->job_count];
        master.frames = master.peer_job->frames;
        master.name = peer_label(master.peer_job->kind, master.peer_job->number);
    }
    return master;
}

struct schedule *master_schedule(struct scenario *scenario, size_t index)
{
    return index < scenario->job_count ? &scenario->jobs[index].schedule
                                       : &scenario->peer_jobs[index - scenario->job_count].schedule;
}

void master_set_frames(struct scenario *scenario, size_t index, uint32_t frames)
{
    if (index < scenario->job_count)
        scenario->jobs[index].frames = frames;
    else
        scenario->peer_jobs[index - scenario->job_count].frames = frames;
}

static uint32_t frames_of(const struct scenario *scenario, size_t index)
{
    const struct schedule *schedule = schedule_of(scenario, index);
    while (!schedule->frames && schedule->after)
        schedule = schedule_of(scenario, schedule->after - 1);
    if (schedule->frames)
        return schedule->frames;
    return scenario->usual.frames ? scenario->usual.frames : 1;
}

void masters_inherit_frames(struct scenario *scenario)
{
    for (size_t i = 0; i < scenario_master_count(scenario); i++)
        master_set_frames(scenario, i, frames_of(scenario, i));
}

bool master_follows(const struct scenario *scenario, size_t follower, size_t leader)
{
    unsigned after = schedule_of(scenario, follower)->after;
    while (after && after - 1 != leader)
        after = schedule_of(scenario, after - 1)->after;
    return after != 0;
}

bool master_is_paced(const struct scenario *scenario, size_t index)
{
    const struct schedule *schedule = schedule_of(scenario, index);
    while (!schedule->period_ps && schedule->after)
        schedule = schedule_of(scenario, schedule->after - 1);
    return period_of(scenario, schedule) != 0;
}

bool scenario_has_frame_rate(const struct scenario *scenario)
{
    for (size_t i = 0; i < scenario_master_count(scenario); i++)
        if (period_of(scenario, schedule_of(scenario, i)))
            return true;
    return false;
}

/* A master with so many frames is meant to last as long as the video does. */
static uint32_t frames_of_video(const struct scenario *scenario)
{
    uint32_t fewest_endless = FRAMES_ENDLESS, most_paced = 0;
    for (size_t i = 0; i < scenario_master_count(scenario); i++) {
        const struct schedule *schedule = schedule_of(scenario, i);
        if (!period_of(scenario, schedule))
            continue;
        most_paced = max_u32(most_paced, frames_of(scenario, i));
        if (schedule->period_ps || !schedule->frames)
            fewest_endless = min_u32(fewest_endless, frames_of(scenario, i));
    }
    return most_paced ? min_u32(fewest_endless, most_paced) : FRAMES_ENDLESS;
}

bool master_goes_on(const struct scenario *scenario, size_t index)
{
    const struct schedule *schedule = schedule_of(scenario, index);
    while (!schedule->period_ps && schedule->after) {
        if (frames_of(scenario, index) < frames_of(scenario, schedule->after - 1))
            return false;
        index = schedule->after - 1;
        schedule = schedule_of(scenario, index);
    }
    return schedule->period_ps || frames_of(scenario, index) >= frames_of_video(scenario);
}

uint32_t master_buffers_used(const struct scenario *scenario, size_t index)
{
    struct master master = scenario_master(scenario, index);
    uint32_t buffers = master_buffers(&master);
    return master_goes_on(scenario, index) ? buffers : min_u32(buffers, master.frames);
}

struct transfer job_transfer(const struct job *job, uint32_t frame)
{
    struct transfer transfer = job->transfer;
    transfer.address += frame % job_buffers(job) * job->buffer_bytes;
    return transfer;
}

/* Where RAM fills the whole span of addresses, a ring wraps round and never leaves it. */
uint32_t job_buffers_in_ram(const struct job *job, const struct camera *camera)
{
    int64_t end =
        physical_address(job->transfer.address) + geometry_extent(&job->transfer.geometry).high;
    int64_t room_bytes = camera->ram_bytes - end;
    if (camera->ram_bytes >= PHYSICAL_SPAN_BYTES || job->buffer_bytes == 0 || room_bytes < 0)
        return job_buffers(job);
    return min_u32(job_buffers(job), (uint32_t)(room_bytes / job->buffer_bytes + 1));
}

const struct attachment *job_attachment(const struct scenario *scenario, const struct job *job)
{
    for (size_t i = 0; i < scenario->attachment_count; i++) {
        const struct attachment *attachment = &scenario->attachments[i];
        if (attachment->connection == job->connection &&
            attachment->kind->is_source != channel_reads(job->channel))
            return attachment;
    }
    return NULL;
}

uint64_t peer_job_bytes(const struct peer_job *peer_job)
{
    uint64_t read = peer_job->kind->reference.bytes(&peer_job->settings, false);
    uint64_t written = peer_job->kind->reference.bytes(&peer_job->settings, true);
    return max_u64(read, written);
}

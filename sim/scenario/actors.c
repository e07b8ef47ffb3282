#include "sim/scenario/actors.h"

#include <stdio.h>

#include "models/edmac/extent.h"
#include "models/edmac/routing.h"
#include "sim/check/master_check.h"

static const struct schedule *schedule_of(const struct scenario *scenario, size_t index)
{
    return index < scenario->job_count ? &scenario->jobs[index].schedule
                                       : &scenario->tasks[index - scenario->job_count].schedule;
}

static uint64_t period_of(const struct scenario *scenario, const struct schedule *schedule)
{
    return schedule->period_ps || schedule->after ? schedule->period_ps : scenario->usual.period_ps;
}

struct actor scenario_actor(const struct scenario *scenario, size_t index)
{
    struct actor actor = {.schedule = schedule_of(scenario, index)};
    actor.period_ps = period_of(scenario, actor.schedule);
    if (index < scenario->job_count) {
        actor.job = &scenario->jobs[index];
        actor.frames = actor.job->frames;
        snprintf(actor.name.text, sizeof(actor.name.text), "channel %u", actor.job->channel);
    } else {
        actor.task = &scenario->tasks[index - scenario->job_count];
        actor.frames = actor.task->frames;
        actor.name = unit_label(actor.task->kind, actor.task->unit);
    }
    return actor;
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

void actors_inherit_frames(struct scenario *scenario)
{
    for (size_t i = 0; i < scenario->job_count; i++)
        scenario->jobs[i].frames = frames_of(scenario, i);
    for (size_t i = 0; i < scenario->task_count; i++)
        scenario->tasks[i].frames = frames_of(scenario, scenario->job_count + i);
}

bool actor_follows(const struct scenario *scenario, size_t follower, size_t leader)
{
    unsigned after = schedule_of(scenario, follower)->after;
    while (after && after - 1 != leader)
        after = schedule_of(scenario, after - 1)->after;
    return after != 0;
}

bool actor_is_paced(const struct scenario *scenario, size_t index)
{
    const struct schedule *schedule = schedule_of(scenario, index);
    while (!schedule->period_ps && schedule->after)
        schedule = schedule_of(scenario, schedule->after - 1);
    return period_of(scenario, schedule) != 0;
}

struct transfer job_transfer(const struct job *job, uint32_t frame)
{
    struct transfer transfer = job->transfer;
    transfer.address += frame % job_buffers(job) * job->buffer_bytes;
    return transfer;
}

static struct extent first_buffer(const struct job *job)
{
    struct extent extent = geometry_extent(&job->transfer.geometry);
    int64_t start = physical_address(job->transfer.address);
    return (struct extent){start + extent.low, start + extent.high};
}

bool job_holds_buffers_of(const struct scenario *scenario, size_t reader, size_t writer)
{
    const struct job *reading = &scenario->jobs[reader], *writing = &scenario->jobs[writer];
    if (!channel_reads(reading->channel) || channel_reads(writing->channel) ||
        !actor_follows(scenario, reader, writer))
        return false;
    struct extent read = first_buffer(reading), written = first_buffer(writing);
    return read.low < written.high && written.low < read.high;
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

uint64_t task_bytes(const struct task *task)
{
    uint64_t read = task->kind->reference.bytes(&task->settings, false);
    uint64_t written = task->kind->reference.bytes(&task->settings, true);
    return read > written ? read : written;
}

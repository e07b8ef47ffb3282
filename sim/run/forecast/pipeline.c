/* Groups masters into stages, and finds the frame rate that each has to sustain. */
#include "sim/run/forecast/pipeline.h"

#include <stdio.h>

#include "models/edmac/connection.h"
#include "models/edmac/registers.h"
#include "models/edmac/routing.h"
#include "models/min_max.h"
#include "sim/input/scenario/footprint.h"

/* Its own rate, or that of the nearest master before it, or that of one that waits for it. */
static uint64_t period_to_sustain(const struct scenario *scenario, size_t index)
{
    struct master master = scenario_master(scenario, index);
    while (!master.period_ps && master.schedule->after)
        master = scenario_master(scenario, master.schedule->after - 1);
    for (size_t i = 0; !master.period_ps && i < scenario_master_count(scenario); i++)
        if (master_follows(scenario, i, index))
            master = scenario_master(scenario, i);
    return master.period_ps;
}

static struct pipeline_master describe_master(const struct scenario *scenario, size_t index)
{
    struct pipeline_master it = {
        .master = scenario_master(scenario, index),
        .is_paced = master_is_paced(scenario, index),
        .goes_on = master_goes_on(scenario, index),
    };
    const struct job *job = it.master.job;
    uint64_t bytes =
        job ? geometry_bytes(&job->transfer.geometry) : peer_job_bytes(it.master.peer_job);
    unsigned word_bytes = job ? mode_of_flags(job->transfer.flags, scenario->camera.digic) : 1;
    it.bytes = (double)bytes;
    it.work = (double)max_u64(connection_words(bytes, word_bytes), 1);
    it.period_ps = it.goes_on ? (double)period_to_sustain(scenario, index) : 0;
    it.holders = master_buffer_holders(scenario, index);
    return it;
}

static bool is_part_of_copy(const struct job *job)
{
    return job && connection_passes_through(job->connection);
}

static size_t find_stage(struct pipeline *pipeline, size_t index)
{
    const struct job *job = pipeline->masters[index].master.job;
    for (size_t i = 0; i < index && is_part_of_copy(job); i++)
        if (pipeline->masters[i].master.job->connection == job->connection)
            return pipeline->masters[i].stage;
    pipeline->stages[pipeline->stage_count] = (struct pipeline_stage){.speaker = index};
    return pipeline->stage_count++;
}

static void join_stage(struct pipeline *pipeline, size_t index)
{
    struct pipeline_master *it = &pipeline->masters[index];
    it->stage = find_stage(pipeline, index);
    struct pipeline_stage *stage = &pipeline->stages[it->stage];
    bool reads = is_part_of_copy(it->master.job) && channel_reads(it->master.job->channel);
    stage->members |= BIT_OF(index);
    stage->readers |= reads ? BIT_OF(index) : 0;
    if (it->period_ps > 0 && (!reads || pipeline->masters[stage->speaker].period_ps == 0))
        stage->speaker = index;
}

void pipeline_init(struct pipeline *pipeline, const struct scenario *scenario)
{
    pipeline->scenario = scenario;
    pipeline->master_count = scenario_master_count(scenario);
    pipeline->stage_count = 0;
    for (size_t i = 0; i < pipeline->master_count; i++) {
        pipeline->masters[i] = describe_master(scenario, i);
        join_stage(pipeline, i);
    }
}

static unsigned first_channel(const struct pipeline *pipeline, uint64_t masters)
{
    return pipeline->masters[__builtin_ctzll(masters)].master.job->channel;
}

struct label pipeline_stage_name(const struct pipeline *pipeline, size_t index)
{
    const struct pipeline_stage *stage = &pipeline->stages[index];
    const struct master *master = &pipeline->masters[stage->speaker].master;
    const struct attachment *device =
        master->job ? job_attachment(pipeline->scenario, master->job) : NULL;
    uint64_t writers = stage->members & ~stage->readers;
    struct label name = master->name;
    if (stage->readers && writers)
        snprintf(name.text, sizeof(name.text), "copy (%u to %u)",
                 first_channel(pipeline, stage->readers), first_channel(pipeline, writers));
    else if (device)
        snprintf(name.text, sizeof(name.text), "%s (%s)", device->kind->info.name,
                 master->name.text);
    return name;
}

#include "sim/run/result.h"

double megabytes_per_second(uint64_t bytes, uint64_t time_ps)
{
    return time_ps ? (double)bytes * 1e6 / (double)time_ps : 0;
}

static struct channel_result collect_channel(const struct job *job, const struct channel *channel,
                                             const struct run_result *run)
{
    const struct channel_stats *stats = &channel->stats;
    struct channel_result result = {
        .channel = job->channel,
        .connection = job->connection,
        .mode = mode_of_flags(job->transfer.flags, channel->registers.digic),
        .bytes = channel->master.stats.bytes,
        .beats = channel->beat_check.beats,
        .end_address = channel->outputs.beat_address,
        .busy_ps = stats->busy_ps,
        .stall_ps = stats->stall_ps,
        .bus = channel->master.stats,
        .frames = stats->transfers,
    };
    if (channel->state != CHANNEL_IDLE) {
        result.busy_ps += time_later(run->time_ps, stats->started_ps) - stats->started_ps;
        /* It may have run ahead of a failure elsewhere. The bus never does, so go by that. */
        enum verdict verdict = run->failure.verdict;
        bool failed_on_its_edge =
            run->failure.channel == (int)job->channel && channel->next_edge_ps == TIME_NEVER;
        if (!failed_on_its_edge && verdict != VERDICT_STALLED && verdict != VERDICT_INTERRUPTED) {
            result.beats = channel->master.stats.beats;
            result.end_address = stats->served_pointer;
        }
    }
    result.mb_per_s = megabytes_per_second(result.bytes, result.busy_ps);
    return result;
}

static void collect_task(struct run_result *run, struct task_result *result,
                         const struct engine_unit *unit)
{
    result->stats = unit->stats;
    if (unit->is_busy)
        result->stats.busy_ps += time_later(run->time_ps, unit->started_ps) - unit->started_ps;
    result->mb_per_s = megabytes_per_second(unit_stats_bytes(&unit->stats), result->stats.busy_ps);
    run->bytes += unit_stats_bytes(&unit->stats);
}

static struct master_result *add_master(struct run_result *run, const struct bus_master *master)
{
    const struct sdram_account *sdram = &run->sdram;
    uint64_t clocks = sdram->data_clocks + sdram->row_change_clocks + sdram->turnaround_clocks +
                      sdram->refresh_clocks + sdram->idle_clocks;
    run->masters[run->master_count] = (struct master_result){
        .name = master->name,
        .bus = master->stats,
        .bus_percent = clocks ? 100 * (double)master->stats.data_clocks / (double)clocks : 0,
        .headroom_bytes = NO_HEADROOM,
    };
    return &run->masters[run->master_count++];
}

static void collect_masters(struct run_result *run, const struct scenario *scenario,
                            const struct system *system, const struct driver *drivers)
{
    for (const struct driver *driver = drivers; driver < drivers + scenario->job_count; driver++) {
        const struct attachment *attachment = job_attachment(scenario, driver->actor.job);
        struct master_result *master = add_master(run, &driver->channel->master);
        master->frames = driver->channel->stats.transfers;
        master->device = attachment ? attachment->kind->device.name : NULL;
        if (driver->deadline)
            master->headroom_bytes = driver->deadline->headroom_bytes;
    }
    for (const struct engine *engine = system->engines; engine; engine = engine->next) {
        struct master_result *master = add_master(run, &engine->master);
        for (unsigned i = 0; i < MASTER_UNITS_MAX; i++)
            master->frames += engine->units[i].stats.passes;
    }
}

void result_collect(struct run_result *result, const struct scenario *scenario,
                    struct system *system, const struct driver *drivers)
{
    bool passed = system->failure.verdict == VERDICT_PASS;
    *result = (struct run_result){
        .failure = system->failure,
        .time_ps = passed ? system_last_activity_ps(system) : system->failure.time_ps,
        .memory_bytes_compared = system->memory_check.expected.pages * PAGE_BYTES,
        .channel_count = scenario->job_count,
    };
    for (size_t i = 0; i < scenario->job_count; i++) {
        const struct job *job = &scenario->jobs[i];
        result->channels[i] = collect_channel(job, system->channels[job->channel], result);
        result->beats_checked += result->channels[i].beats;
        if (job_counts_in_total(job))
            result->bytes += result->channels[i].bytes;
    }
    for (size_t i = 0; i < scenario->task_count; i++)
        collect_task(result, &result->tasks[i], drivers[scenario->job_count + i].unit);
    result->mb_per_s = megabytes_per_second(result->bytes, result->time_ps);

    sdram_idle_until(&system->bus.sdram, result->time_ps / system->bus.clock.period_ps);
    result->sdram = system->bus.sdram.account;
    collect_masters(result, scenario, system, drivers);
}

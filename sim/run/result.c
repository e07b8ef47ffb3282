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
    };
    if (channel->state != CHANNEL_IDLE) {
        result.busy_ps += time_later(run->time_ps, stats->started_ps) - stats->started_ps;
        /* It may have run ahead of another's failure. The bus never does, so go by that. */
        enum verdict verdict = run->failure.verdict;
        if (run->failure.channel != (int)job->channel && verdict != VERDICT_STALLED &&
            verdict != VERDICT_INTERRUPTED) {
            result.beats = channel->master.stats.beats;
            result.end_address = stats->served_pointer;
        }
    }
    result.mb_per_s = megabytes_per_second(result.bytes, result.busy_ps);
    return result;
}

void result_collect(struct run_result *result, const struct scenario *scenario,
                    struct system *system)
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
    result->mb_per_s = megabytes_per_second(result->bytes, result->time_ps);

    sdram_idle_until(&system->bus.sdram, result->time_ps / system->bus.clock.period_ps);
    result->sdram = system->bus.sdram.account;
}

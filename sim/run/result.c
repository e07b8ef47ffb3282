/* Gathers a run's result from its system. */
#include "sim/run/result.h"

#include "models/min_max.h"

#define BURST_EFFORT 8
#define FRAME_EFFORT 100

double megabytes_per_second(uint64_t bytes, uint64_t time_ps)
{
    return time_ps ? (double)bytes * 1e6 / (double)time_ps : 0;
}

/* A burst counts from its grant, so a speed needs the time until the last one has been served. */
static uint64_t overhang_ps(const struct run_result *run, const struct bus *bus)
{
    return max_u64(bus->last_done_ps, run->time_ps) - run->time_ps;
}

static struct channel_result collect_channel(const struct job *job, const struct channel *channel,
                                             const struct run_result *run)
{
    const struct channel_stats *stats = &channel->driver.stats;
    struct channel_result result = {
        .channel = job->channel,
        .connection = job->connection,
        .mode = mode_of_flags(job->transfer.flags, channel->wiring->camera->digic),
        .bytes = channel->driver.master.stats.bytes,
        .beats = channel_beats(channel),
        .end_address = channel->outputs.beat_address,
        .busy_ps = stats->busy_ps,
        .stall_ps = stats->stall_ps,
        .pause_clocks = channel->monitor.beat_check.pause_clocks,
        .bus = channel->driver.master.stats,
        .frames = stats->transfers,
    };
    if (channel->driver.state != CHANNEL_IDLE) {
        result.busy_ps += max_u64(run->time_ps, stats->started_ps) - stats->started_ps;
        /* It may have run ahead of a failure elsewhere. The bus never does, so go by that. */
        enum verdict verdict = run->failure.verdict;
        bool failed_on_its_edge =
            run->failure.channel == (int)job->channel && channel->next_edge_ps == TIME_NEVER;
        if (!failed_on_its_edge && verdict != VERDICT_STALLED && verdict != VERDICT_INTERRUPTED) {
            result.beats = channel->driver.master.stats.beats;
            result.end_address = stats->served_pointer;
        }
    }
    uint64_t unserved_ps =
        channel->driver.state == CHANNEL_IDLE ? 0 : overhang_ps(run, channel->wiring->bus);
    result.mb_per_s = megabytes_per_second(result.bytes, result.busy_ps + unserved_ps);
    return result;
}

static void collect_peer(struct run_result *run, struct peer_result *result,
                         const struct peer *peer)
{
    result->stats = peer->stats;
    if (peer->is_busy)
        result->stats.busy_ps += max_u64(run->time_ps, peer->started_ps) - peer->started_ps;
    uint64_t unserved_ps = peer->is_busy ? overhang_ps(run, peer->port->wiring->bus) : 0;
    result->mb_per_s =
        megabytes_per_second(peer_stats_bytes(&peer->stats), result->stats.busy_ps + unserved_ps);
    run->bytes += peer_stats_bytes(&peer->stats);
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
                            const struct system *system, const struct firmware *all_firmware)
{
    for (const struct firmware *firmware = all_firmware;
         firmware < all_firmware + scenario->job_count; firmware++) {
        const struct attachment *attachment = job_attachment(scenario, firmware->master.job);
        struct master_result *master = add_master(run, &firmware->channel->driver.master);
        master->frames = firmware->channel->driver.stats.transfers;
        master->device = attachment ? attachment->kind->info.name : NULL;
        if (firmware->deadline)
            master->headroom_bytes = firmware->deadline->headroom_bytes;
    }
    for (const struct peer_port *port = system->peers.ports; port; port = port->next) {
        struct master_result *master = add_master(run, &port->master);
        for (unsigned i = 0; i < PEER_NUMBERS_MAX; i++)
            master->frames += port->peers[i].stats.passes;
    }
}

static void collect_frames(struct run_result *run, const struct scenario *scenario,
                           const struct firmware *all_firmware)
{
    enum verdict verdict = run->failure.verdict;
    bool has_failed = verdict != VERDICT_PASS && verdict != VERDICT_INTERRUPTED;
    run->drop.cause = has_failed ? DROP_FAULT : DROP_NONE;
    for (size_t i = 0; i < scenario_master_count(scenario); i++) {
        const struct firmware *it = &all_firmware[i];
        run->frames[i] = (struct master_frames){it->master.frames, it->frame, it->busy_ps};
        enum drop_cause cause = it->deadline && it->deadline->has_overflowed ? DROP_FIFO : it->drop;
        if (verdict == VERDICT_OVERFLOW && cause != DROP_NONE)
            run->drop = (struct drop){cause, i, it->frame};
        else if (has_failed && it->channel && (int)it->channel->number == run->failure.channel)
            run->drop = (struct drop){DROP_FAULT, i, it->frame};
    }
}

uint64_t result_effort(const struct scenario *scenario, const struct firmware *all_firmware)
{
    uint64_t effort = 0;
    for (size_t i = 0; i < scenario_master_count(scenario); i++) {
        const struct firmware *it = &all_firmware[i];
        const struct master_stats *bus =
            it->channel ? &it->channel->driver.master.stats : &it->peer->port->master.stats;
        effort += bus->beats + BURST_EFFORT * bus->bursts + (uint64_t)FRAME_EFFORT * it->frame;
    }
    return effort;
}

void result_collect(struct run_result *result, const struct scenario *scenario,
                    struct system *system, const struct firmware *all_firmware)
{
    bool passed = system->failure.verdict == VERDICT_PASS;
    *result = (struct run_result){
        .failure = system->failure,
        .time_ps = passed ? system_last_activity_ps(system) : system->failure.time_ps,
        .memory_bytes_compared = system->memory_check.expected.pages * PAGE_BYTES,
        .channel_count = scenario->job_count,
        .effort = result_effort(scenario, all_firmware),
    };
    for (size_t i = 0; i < scenario->job_count; i++) {
        const struct job *job = &scenario->jobs[i];
        result->channels[i] = collect_channel(job, system->channels[job->channel], result);
        result->beats_checked += result->channels[i].beats;
        if (job_counts_in_total(job))
            result->bytes += result->channels[i].bytes;
    }
    for (size_t i = 0; i < scenario->peer_job_count; i++)
        collect_peer(result, &result->peer_jobs[i], all_firmware[scenario->job_count + i].peer);
    result->mb_per_s =
        megabytes_per_second(result->bytes, result->time_ps + overhang_ps(result, &system->bus));

    sdram_idle_until(&system->bus.sdram, result->time_ps / system->bus.clock.period_ps);
    result->sdram = system->bus.sdram.account;
    collect_masters(result, scenario, system, all_firmware);
    collect_frames(result, scenario, all_firmware);
}

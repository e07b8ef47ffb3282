/* Names what limited a run's speed, and how far that speed can be trusted. */
#include "sim/output/report/estimate.h"

#include <math.h>
#include <string.h>

#include "models/edmac/connection.h"
#include "models/edmac/registers.h"
#include "models/min_max.h"
#include "sim/input/profile/alternatives.h"
#include "sim/input/scenario/masters.h"

/* Something that is at work for this share of the time sets the pace. */
#define SATURATED_SHARE 0.9
/* If nothing is, this share will do. Below it, the time goes in waiting for answers. */
#define BUSY_SHARE 0.8
/*
 * Masters that wait out a long delay ask a few bursts at a time, which fills the SDRAM's clocks
 * with row changes. Unless it is at work for this share, the delay is the cause.
 */
#define CROWDED_SHARE 0.96
/* With this share of its working clocks on wanted bytes, the SDRAM has little left to gain. */
#define EFFICIENT_SHARE 0.75
/* A plain copy loses about half this share of its time to row changes. */
#define CONFLICT_SHARE 0.06

struct cause {
    const char *name;
    double share;
};

static struct cause greatest(const struct cause *causes, size_t count)
{
    struct cause found = causes[0];

    for (size_t i = 1; i < count; i++)
        if (causes[i].share > found.share)
            found = causes[i];
    return found;
}

static struct cause memory_cause(const struct sdram_account *account, double active_clocks)
{
    double data_clocks = (double)account->data_clocks;
    double useful_clocks = account->moved_bytes ? data_clocks * (double)account->useful_bytes /
                                                      (double)account->moved_bytes
                                                : 0;
    const struct cause losses[] = {
        {"partial bursts", data_clocks - useful_clocks},
        {"row misses", (double)account->row_change_clocks},
        {"turnaround", (double)account->turnaround_clocks},
        {"refresh", (double)account->refresh_clocks},
    };
    double working_clocks = useful_clocks;

    for (size_t i = 0; i < COUNT_OF(losses); i++)
        working_clocks += losses[i].share;
    return (struct cause){useful_clocks >= EFFICIENT_SHARE * working_clocks
                              ? "data bus"
                              : greatest(losses, COUNT_OF(losses)).name,
                          working_clocks / active_clocks};
}

/* The run's time, less what is sure to have passed with no master at work. */
static double active_ps(const struct scenario *scenario, const struct run_result *result)
{
    uint64_t busy_ps = 0;

    for (size_t i = 0; i < result->channel_count; i++)
        busy_ps += result->channels[i].busy_ps;
    return (double)(scenario->peer_job_count ? result->time_ps : min_u64(busy_ps, result->time_ps));
}

/* Whether some master had time to spare in each of its frames, up to the end of the run. */
static bool waits_for_frames(const struct scenario *scenario, const struct run_result *result)
{
    for (size_t i = 0; i < scenario_master_count(scenario); i++) {
        struct master master = scenario_master(scenario, i);
        if (master.frames > 1 &&
            master.schedule->start_ps + master.period_ps * master.frames >= result->time_ps)
            return master.period_ps > 0;
    }
    return false;
}

/* All zeros if the run has none. */
static const struct channel_result *busiest_channel(const struct run_result *result)
{
    const struct channel_result *busiest = result->channels;

    for (size_t i = 1; i < result->channel_count; i++)
        if (result->channels[i].busy_ps > busiest->busy_ps)
            busiest = &result->channels[i];
    return busiest;
}

static bool waits_mostly_for_the_delay(const struct camera *camera,
                                       const struct channel_result *channel)
{
    double delay_ps = (double)camera->bus.latency_clocks * camera->engine_period_ps;
    return channel->bus.bursts > 0 && 2 * delay_ps >= master_mean_latency_ps(&channel->bus);
}

/* The clocks that a user's design took by itself, or 0 if its pauses were few of them. */
static double clocks_with_pauses(const struct scenario *scenario,
                                 const struct channel_result *channel)
{
    double clocks = (double)(channel->beats + channel->pause_clocks);
    return scenario->design && (double)channel->beats < SATURATED_SHARE * clocks ? clocks : 0;
}

const char *estimate_limit(const struct scenario *scenario, const struct run_result *result)
{
    if (result->failure.verdict != VERDICT_PASS)
        return verdict_name(result->failure.verdict);
    if (waits_for_frames(scenario, result))
        return "frame rate";

    struct cause device = {"device rate"}, words = {"connection width"}, beats = {"partial beats"};
    struct cause pauses = {"RTL pauses"};
    const struct channel_result *slowest = busiest_channel(result);
    double busy_ps = (double)slowest->busy_ps;
    double clock_share = scenario->camera.engine_period_ps / busy_ps;

    /* The channels of one connection hold each other up, so the busiest of them counts. */
    for (size_t i = 0; i < result->channel_count; i++) {
        const struct channel_result *channel = &result->channels[i];
        const struct attachment *attachment = job_attachment(scenario, &scenario->jobs[i]);
        if (channel->connection != slowest->connection)
            continue;
        words.share = fmax(words.share,
                           (double)connection_words(channel->bytes, channel->mode) * clock_share);
        beats.share = fmax(beats.share, (double)channel->beats * clock_share);
        pauses.share = fmax(pauses.share, clocks_with_pauses(scenario, channel) * clock_share);
        if (attachment)
            device.share =
                fmax(device.share, (double)channel->bytes / busy_ps /
                                       attachment->kind->bytes_per_ps(&attachment->settings));
    }
    if (words.share >= SATURATED_SHARE * beats.share)
        beats.share = 0;

    struct cause memory =
        memory_cause(&result->sdram, active_ps(scenario, result) / scenario->camera.sdram.tCK_ps);
    if (memory.share < CROWDED_SHARE && waits_mostly_for_the_delay(&scenario->camera, slowest))
        memory.share = 0;

    const struct cause causes[] = {device, words, beats, pauses, memory};
    for (size_t i = 0; i < COUNT_OF(causes); i++)
        if (causes[i].share >= SATURATED_SHARE)
            return causes[i].name;
    struct cause busiest = greatest(causes, COUNT_OF(causes));
    return busiest.share >= BUSY_SHARE ? busiest.name : "latency";
}

bool estimate_rows_conflict(const struct scenario *scenario, const struct run_result *result)
{
    if (result->failure.verdict != VERDICT_PASS)
        return false;
    const char *limit = estimate_limit(scenario, result);
    double active_clocks = active_ps(scenario, result) / scenario->camera.sdram.tCK_ps;

    return (strcmp(limit, memory_cause(&result->sdram, active_clocks).name) == 0 ||
            strcmp(limit, "latency") == 0) &&
           (double)result->sdram.row_change_clocks > CONFLICT_SHARE * active_clocks;
}

/* False unless it is one copy, one read or one write, with nothing else on the bus to pace it. */
static bool find_lone_traffic(const struct scenario *scenario, struct traffic *traffic)
{
    const struct job *jobs = scenario->jobs, *last = jobs + (scenario->job_count == 2);
    unsigned digic = scenario->camera.digic, mode = mode_of_flags(jobs->transfer.flags, digic);
    struct geometry sides[2] = {0};

    if (scenario->job_count == 0 || scenario->job_count > 2 || scenario->peer_job_count > 0 ||
        scenario->attachment_count > 0 || mode_of_flags(last->transfer.flags, digic) != mode)
        return false;
    if (last != jobs && (last->connection != jobs->connection ||
                         job_counts_in_total(last) == job_counts_in_total(jobs)))
        return false;
    for (size_t i = 0; i < scenario->job_count; i++) {
        struct master master = scenario_master(scenario, i);
        if (master.period_ps > 0 || master.schedule->start_ps > 0)
            return false;
        sides[channel_reads(jobs[i].channel)] = jobs[i].transfer.geometry;
    }
    *traffic = traffic_of(&sides[true], &sides[false], mode);
    return true;
}

/* NULL for a fit. */
static const char *why_a_prediction(const struct scenario *scenario)
{
    const struct calibration *calibration = &scenario->camera.calibration;
    struct traffic traffic;

    if (scenario->design)
        return "your own RTL was not measured";
    if (!camera_is_fitted(&scenario->camera))
        return "this profile is not fitted to measurements";
    for (size_t i = 0; i < calibration->traffic_count && find_lone_traffic(scenario, &traffic); i++)
        if (traffic_is_alike(&traffic, &calibration->traffic[i]))
            return NULL;
    return "no traffic of this kind was measured";
}

bool estimate_is_prediction(const struct scenario *scenario)
{
    return why_a_prediction(scenario) != NULL;
}

void estimate_write(FILE *stream, const struct scenario *scenario, const struct run_result *result)
{
    const char *why = why_a_prediction(scenario);

    fprintf(stream, "limit: %s, on an otherwise idle bus; %s%s\n", estimate_limit(scenario, result),
            why ? "a prediction: " : "a fit to measured transfers like this one", why ? why : "");
    if (estimate_rows_conflict(scenario, result))
        fputs("rows conflict: " ESTIMATE_REORDERING_NOTE "\n", stream);
}

/* Shares a campaign's cases among threads and adds up their results. */
#include "sim/tools/verify/campaign.h"

#include <stdlib.h>

#include "sim/base/threads.h"
#include "sim/tools/verify/generate.h"

/* A millisecond or two of work, so that threads seldom touch what they share. */
#define BATCH_CASES 16

struct queue {
    const struct campaign *campaign;
    uint64_t size;
    _Atomic uint64_t next;
    atomic_bool any_failed, exhausted;
    struct campaign_listener listener;
    struct tally *tallies; /* one for each thread */
};

struct verify_case campaign_case(const struct campaign *campaign, uint64_t number)
{
    struct verify_case test = case_generate(campaign->seed, number);
    test.fault = campaign->fault;
    return test;
}

static void note_failed_case(struct tally *tally, uint64_t number)
{
    if (number != 0 && (tally->first_failed_case == 0 || number < tally->first_failed_case))
        tally->first_failed_case = number;
}

void tally_add(struct tally *sum, const struct tally *part)
{
    sum->cases += part->cases;
    sum->failed_cases += part->failed_cases;
    sum->beats += part->beats;
    note_failed_case(sum, part->first_failed_case);
    for (enum bin bin = 0; bin < BIN_COUNT; bin++)
        sum->bins[bin] += part->bins[bin];
}

static bool run_case(const struct campaign *campaign, uint64_t number, struct tally *tally)
{
    struct verify_case test = campaign_case(campaign, number);
    struct case_outcome outcome;
    if (!case_play(&test, &campaign->cameras, &outcome, NULL))
        return false;
    tally->cases++;
    tally->beats += outcome.beats;
    if (outcome.verdict != VERDICT_PASS) {
        tally->failed_cases++;
        note_failed_case(tally, number);
        return true;
    }
    for (enum bin bin = 0; bin < BIN_COUNT; bin++)
        tally->bins[bin] += outcome.coverage.filled[bin];
    return true;
}

static void work(void *context, unsigned thread)
{
    struct queue *queue = context;
    const struct campaign *campaign = queue->campaign;
    struct tally tally = {0}; /* on this thread's stack, so that no cache line is shared */

    while (!*campaign->stop && !queue->exhausted) {
        uint64_t start = atomic_fetch_add(&queue->next, BATCH_CASES);
        if (start >= queue->size)
            break;
        for (uint64_t n = start; n < start + BATCH_CASES && n < queue->size; n++)
            if (!run_case(campaign, campaign->first_case + shard_item(campaign->shard, n), &tally))
                queue->exhausted = true;
        if (tally.failed_cases > 0)
            queue->any_failed = true;
        if (thread == 0 && queue->listener.progress)
            queue->listener.progress(queue->listener.context, (double)start / (double)queue->size,
                                     queue->any_failed);
    }
    queue->tallies[thread] = tally;
}

bool campaign_run(const struct campaign *campaign, unsigned jobs, struct campaign_listener listener,
                  struct tally *tally)
{
    struct queue queue = {
        .campaign = campaign,
        .size = shard_size(campaign->shard, campaign->case_count),
        .listener = listener,
        .tallies = calloc(jobs, sizeof(struct tally)),
    };
    if (!queue.tallies)
        return false;
    threads_run(jobs, work, &queue);

    *tally = (struct tally){0};
    for (unsigned thread = 0; thread < jobs; thread++)
        tally_add(tally, &queue.tallies[thread]);
    free(queue.tallies);
    return !queue.exhausted;
}

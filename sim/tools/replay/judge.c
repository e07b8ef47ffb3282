/* Simulates each logged transfer and gives it a verdict. */
#include "sim/tools/replay/judge.h"

#include <stdlib.h>
#include <string.h>

#include "sim/run/simulation.h"
#include "sim/tools/replay/hash.h"
#include "sim/tools/replay/logged_scenario.h"
#include "sim/tools/replay/model_buffers.h"
#include "sim/tools/replay/pairing.h"

#define BYTES_PER_LINE_ALLOWED 16
#define REMEMBERED_RUNS        4096
#define SLOTS_PER_KEY          8
#define MODEL_CASE_WRITE_JOB   1

struct run_key {
    struct {
        uint32_t channel, connection;
        struct transfer transfer;
    } jobs[2];
};

/* A run that passed. Live view repeats the same few transfers for every frame. */
struct remembered_run {
    struct run_key key;
    bool valid;
    struct outcome {
        uint64_t bytes, time_ps;
        uint32_t end_address;
    } outcomes[2];
};

struct judge {
    struct camera camera;
    uint64_t max_bytes;
    const atomic_int *stop;
    struct remembered_run *runs;
    struct scenario scenario;
    struct simulation simulation;
    struct run_result result;
};

struct judge *judge_create(const struct camera *camera, uint64_t max_bytes, const atomic_int *stop)
{
    struct judge *judge = malloc(sizeof(*judge));
    struct remembered_run *runs = calloc(REMEMBERED_RUNS, sizeof(*runs));
    if (!judge || !runs) {
        free(judge);
        free(runs);
        return NULL;
    }
    judge->camera = *camera;
    judge->max_bytes = max_bytes;
    judge->stop = stop;
    judge->runs = runs;
    return judge;
}

void judge_destroy(struct judge *judge)
{
    if (judge)
        free(judge->runs);
    free(judge);
}

static bool is_stopped(const struct judge *judge)
{
    return judge->stop && *judge->stop;
}

static bool is_too_large(const struct judge *judge, const struct setup *setup)
{
    return geometry_bytes(&setup->transfer.geometry) > judge->max_bytes ||
           geometry_lines(&setup->transfer.geometry) > judge->max_bytes / BYTES_PER_LINE_ALLOWED;
}

static struct outcome outcome_of(const struct channel_result *channel)
{
    return (struct outcome){channel->bytes, channel->busy_ps, channel->end_address};
}

static void take_outcome(struct logged_transfer *transfer, struct outcome outcome)
{
    transfer->bytes = outcome.bytes;
    transfer->time_ps = outcome.time_ps;
    transfer->end_address = outcome.end_address;
}

static bool take_failure(struct logged_transfer *transfer, const struct failure *failure,
                         struct error *error)
{
    if (failure->verdict == VERDICT_INTERRUPTED)
        return true;
    transfer->result = failure->verdict;
    transfer->failure = strdup(failure->message);
    return transfer->failure || error_set(error, "out of memory");
}

/* The slot that holds the run, or a free one, or else one to overwrite. */
static struct remembered_run *slot_for(struct judge *judge, struct run_key *key)
{
    uint64_t hash = hash_of_words(key, sizeof(*key));
    for (size_t i = 0; i < SLOTS_PER_KEY; i++) {
        struct remembered_run *run = &judge->runs[(hash + i) % REMEMBERED_RUNS];
        if (!run->valid || memcmp(&run->key, key, sizeof(*key)) == 0)
            return run;
    }
    return &judge->runs[hash % REMEMBERED_RUNS];
}

/* A partner of another length would leave one of the two waiting, so each then runs alone. */
static const struct logged_transfer *running_partner(const struct judge *judge,
                                                     const struct logged_transfer *transfer)
{
    const struct logged_transfer *partner = pairing_sole_partner(transfer);
    unsigned digic = judge->camera.digic;
    return partner && !is_too_large(judge, &partner->setup) &&
                   pairing_words(&partner->setup.transfer, digic) ==
                       pairing_words(&transfer->setup.transfer, digic)
               ? partner
               : NULL;
}

static bool simulate_start(struct judge *judge, struct logged_transfer *transfer,
                           struct error *error)
{
    const struct scenario *scenario = &judge->scenario;
    const struct failure *failure = &judge->result.failure;
    logged_scenario(&judge->scenario, &judge->camera, transfer, running_partner(judge, transfer));
    struct run_key key = {0};
    for (size_t i = 0; i < scenario->job_count; i++) {
        key.jobs[i].channel = scenario->jobs[i].channel;
        key.jobs[i].connection = scenario->jobs[i].connection;
        key.jobs[i].transfer = scenario->jobs[i].transfer;
    }

    struct remembered_run *run = slot_for(judge, &key);
    if (!run->valid || memcmp(&run->key, &key, sizeof(key)) != 0) {
        if (!scenario_run(scenario, judge->stop, &judge->result, error))
            return false;
        if (failure->verdict != VERDICT_PASS)
            return (failure->channel != NO_CHANNEL && failure->channel != (int)transfer->channel) ||
                   take_failure(transfer, failure, error);
        *run = (struct remembered_run){.key = key, .valid = true};
        for (size_t i = 0; i < scenario->job_count; i++)
            run->outcomes[i] = outcome_of(&judge->result.channels[i]);
    }
    take_outcome(transfer, run->outcomes[key.jobs[0].channel != transfer->channel]);
    return true;
}

static bool run_to_rest(struct judge *judge)
{
    while (!is_stopped(judge))
        if (!simulation_advance(&judge->simulation, TIME_NEVER))
            return true;
    return false;
}

/* As the test does when one side cannot finish. An idle channel ignores it. */
static void abort_both(struct judge *judge)
{
    for (size_t i = 0; i < judge->scenario.job_count; i++)
        system_write_register(judge->simulation.system,
                              channel_base_address(judge->scenario.jobs[i].channel) + EDMAC_ABORT,
                              EDMAC_ABORT_KEY);
}

static bool play_model_case(struct judge *judge, struct logged_transfer *transfer,
                            struct error *error)
{
    struct system *system = judge->simulation.system;
    model_buffers_fill(system,
                       transfer->kind == LOGGED_FLAG_PAIR ? PAGE_BYTES : MODEL_BUFFER_BYTES);
    if (run_to_rest(judge))
        abort_both(judge);
    if (!simulation_finish(&judge->simulation, !run_to_rest(judge), &judge->result, error))
        return false;
    if (judge->result.failure.verdict != VERDICT_PASS)
        return take_failure(transfer, &judge->result.failure, error);

    transfer->time_ps = judge->result.channels[MODEL_CASE_WRITE_JOB].busy_ps;
    for (size_t i = 0; i < transfer->claim_count; i++) {
        struct claim *claim = &transfer->claims[i];
        claim->simulated = model_buffers_evidence(system, claim->kind);
        claim->verdict =
            strcmp(claim->logged.text, claim->simulated.text) ? LOG_DIFFERS : LOG_MATCH;
    }
    return true;
}

static bool simulate_model_case(struct judge *judge, struct logged_transfer *transfer,
                                struct error *error)
{
    logged_scenario(&judge->scenario, &judge->camera, transfer, NULL);
    bool played = simulation_init(&judge->simulation, &judge->scenario, error) &&
                  play_model_case(judge, transfer, error);
    simulation_destroy(&judge->simulation);
    return played;
}

static void compare_number(const struct logged_transfer *transfer, struct claim *claim)
{
    static const unsigned needs[] = {
        [CLAIM_START] = KNOWN_ADDRESS,
        [CLAIM_POINTER] = KNOWN_PATH,
        [CLAIM_BYTES] = KNOWN_SIZE,
        [CLAIM_END] = KNOWN_PATH,
    };
    if (!logged_knows(transfer, needs[claim->kind]))
        return;
    claim->simulated.number = claim->kind == CLAIM_START   ? transfer->setup.transfer.address
                              : claim->kind == CLAIM_BYTES ? transfer->bytes
                                                           : transfer->end_address;
    bool in_doubt = claim->may_be_cut || (transfer->address_assumed && claim->kind != CLAIM_BYTES);
    if (claim->logged.number == claim->simulated.number)
        claim->verdict = LOG_MATCH;
    else if (in_doubt)
        claim->excused = true;
    else
        claim->verdict = LOG_DIFFERS;
}

/* A start address or a source that agrees says nothing of where the bytes went. */
static enum log_verdict verdict_of(const struct logged_transfer *transfer)
{
    enum log_verdict verdict = LOG_UNCHECKED;
    for (size_t i = 0; i < transfer->claim_count; i++) {
        const struct claim *claim = &transfer->claims[i];
        if (claim->verdict == LOG_DIFFERS)
            return LOG_DIFFERS;
        if (claim->verdict == LOG_MATCH && claim->kind != CLAIM_START &&
            claim->kind != CLAIM_SOURCE_MD5)
            verdict = LOG_MATCH;
    }
    return verdict;
}

bool judge_transfer(struct judge *judge, struct logged_transfer *transfer, struct error *error)
{
    const struct model_case *model_case = transfer->model_case;
    bool sized = logged_knows(transfer, KNOWN_SIZE);
    const struct claim *count = logged_claim(transfer, CLAIM_BYTES);
    transfer->bytes = sized   ? geometry_bytes(&transfer->setup.transfer.geometry)
                      : count ? count->logged.number
                              : 0;
    transfer->end_address = logged_end_address(transfer);
    bool is_simulable = sized && generation_of(judge->camera.digic)->simulated;
    transfer->too_large =
        is_simulable &&
        (is_too_large(judge, &transfer->setup) ||
         (model_case && is_too_large(judge, &model_case->source)) ||
         (transfer->kind == LOGGED_COPY_CASE && MODEL_BUFFER_BYTES > judge->max_bytes));

    if (is_simulable && !transfer->too_large && !is_stopped(judge)) {
        bool simulated = model_case ? simulate_model_case(judge, transfer, error)
                                    : simulate_start(judge, transfer, error);
        if (!simulated)
            return false;
    }
    for (size_t i = 0; i < transfer->claim_count && !model_case && !is_stopped(judge); i++)
        compare_number(transfer, &transfer->claims[i]);
    transfer->verdict = verdict_of(transfer);
    return true;
}

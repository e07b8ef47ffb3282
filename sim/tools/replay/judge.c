/* Simulates each logged transfer and gives it a verdict. */
#include "sim/tools/replay/judge.h"

#include <stdlib.h>
#include <string.h>

#include "sim/run/simulation.h"
#include "sim/tools/replay/comparison.h"
#include "sim/tools/replay/logged_scenario.h"
#include "sim/tools/replay/model_buffers.h"
#include "sim/tools/replay/pairing.h"
#include "sim/tools/replay/run_memory.h"

#define BYTES_PER_LINE_ALLOWED 16
#define MODEL_CASE_WRITE_JOB   1

struct judge {
    struct camera camera;
    uint64_t max_bytes;
    const atomic_int *stop;
    struct run_memory *runs;
    struct scenario scenario;
    struct simulation simulation;
    struct run_result result;
};

struct judge *judge_create(const struct camera *camera, uint64_t max_bytes, const atomic_int *stop)
{
    struct judge *judge = malloc(sizeof(*judge));
    struct run_memory *runs = run_memory_create();
    if (!judge || !runs) {
        free(judge);
        run_memory_destroy(runs);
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
        run_memory_destroy(judge->runs);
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

static bool take_failure(struct logged_transfer *transfer, const struct failure *failure,
                         struct error *error)
{
    if (failure->verdict == VERDICT_INTERRUPTED)
        return true;
    transfer->result = failure->verdict;
    transfer->failure = strdup(failure->message);
    return transfer->failure || error_set(error, "out of memory");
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

/* Its partner's failure is the partner's to report, and a stand-in address proves no bus error. */
static bool is_to_blame(const struct logged_transfer *transfer, const struct failure *failure)
{
    return (failure->channel == NO_CHANNEL || failure->channel == (int)transfer->channel) &&
           (failure->verdict != VERDICT_BUS_ERROR || logged_knows(transfer, KNOWN_ADDRESS));
}

static bool simulate_start(struct judge *judge, struct logged_transfer *transfer,
                           struct error *error)
{
    const struct scenario *scenario = &judge->scenario;
    const struct failure *failure = &judge->result.failure;
    logged_scenario(&judge->scenario, &judge->camera, transfer, running_partner(judge, transfer));
    const struct run_outcome *outcomes = run_memory_find(judge->runs, scenario);
    if (!outcomes) {
        if (!scenario_run(scenario, judge->stop, &judge->result, error))
            return false;
        if (failure->verdict != VERDICT_PASS)
            return !is_to_blame(transfer, failure) || take_failure(transfer, failure, error);
        outcomes = run_memory_keep(judge->runs, scenario, &judge->result);
    }
    const struct run_outcome *own = &outcomes[scenario->jobs[0].channel != transfer->channel];
    transfer->bytes = own->bytes;
    transfer->time_ps = own->time_ps;
    transfer->end_address = own->end_address;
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
    if (!model_case && !is_stopped(judge))
        comparison_of_numbers(transfer, &judge->camera);
    transfer->verdict = comparison_verdict(transfer);
    return true;
}

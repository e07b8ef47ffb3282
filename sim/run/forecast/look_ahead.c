/* Simulates a scenario without end, and stops it after a fixed amount of work. */
#include "sim/run/forecast/look_ahead.h"

#include <stdlib.h>

#include "sim/run/simulation.h"

/* Even idle time costs the host some. */
#define LONGEST_PS UINT64_C(20000000000000)

struct long_run {
    struct scenario scenario;
    struct simulation simulation;
    struct run_result result;
};

static bool tells_more(const struct pipeline *pipeline, const struct run_result *result,
                       const struct run_result *sample)
{
    bool has_more = true;
    for (size_t i = 0; i < pipeline->master_count; i++)
        has_more &= result->frames[i].finished >= sample->frames[i].finished;
    return has_more || result->failure.verdict != VERDICT_PASS;
}

static bool simulate(struct long_run *run, uint64_t effort, struct error *error)
{
    if (!simulation_init(&run->simulation, &run->scenario, error))
        return false;
    bool is_cut_short = simulation_run_for(&run->simulation, LONGEST_PS, effort);
    if (!simulation_finish(&run->simulation, is_cut_short, &run->result, error))
        return false;
    if (run->result.failure.verdict == VERDICT_INTERRUPTED)
        run->result.failure.verdict = VERDICT_PASS;
    return true;
}

bool look_ahead(const struct pipeline *pipeline, uint64_t effort, struct run_result *sample,
                struct error *error)
{
    if (2 * sample->effort >= effort)
        return true;
    struct long_run *run = calloc(1, sizeof(*run));
    if (!run)
        return error_set(error, "out of memory");
    run->scenario = *pipeline->scenario;
    for (size_t i = 0; i < pipeline->master_count; i++)
        if (pipeline->masters[i].goes_on)
            master_set_frames(&run->scenario, i, FRAMES_ENDLESS);

    bool ok = simulate(run, effort, error);
    if (ok && tells_more(pipeline, &run->result, sample))
        *sample = run->result;
    simulation_destroy(&run->simulation);
    free(run);
    return ok;
}

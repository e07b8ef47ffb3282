/* Simulates a plan and compares its bytes with the job's. */
#include "sim/tools/plan/trial.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/param.h>

#include "sim/input/profile/profile.h"

static bool job_has_more(struct trial *trial)
{
    return trial->run.bytes > 0 || job_walk_next(&trial->walk, &trial->run);
}

static void compare(struct stream_device *sink, uint64_t now_ps, uint8_t *bytes, uint32_t count)
{
    (void)now_ps;
    struct trial *trial = (struct trial *)sink;
    while (count > 0 && !trial->differs) {
        bool is_wanted = job_has_more(trial);
        uint32_t part = (uint32_t)MIN(count, trial->run.bytes);
        trial->differs = !is_wanted || !memory_holds(&trial->simulation.system->memory,
                                                     (uint32_t)trial->run.offset, bytes, part);
        if (trial->differs)
            return;
        trial->run.offset += part;
        trial->run.bytes -= part;
        trial->matched_bytes += part;
        bytes += part;
        count -= part;
    }
}

struct trial *trial_create(const struct plan_job *job, const struct camera *camera,
                           const struct transfer *transfer, struct error *error)
{
    struct camera stand_in;
    if (!profile_stand_in(camera, &stand_in, error))
        return NULL;
    struct trial *trial = calloc(1, sizeof(*trial));
    if (!trial) {
        error_format(error, "out of memory");
        return NULL;
    }
    struct free_stream drain;
    free_sink_init(&drain);
    trial->sink = drain.device;
    trial->sink.move = compare;
    trial->walk.job = job;

    scenario_init(&trial->scenario, &stand_in);
    scenario_add_copy(&trial->scenario, transfer, NULL);
    if (!simulation_init(&trial->simulation, &trial->scenario, error)) {
        trial_destroy(trial);
        return NULL;
    }
    trial->simulation.system->links.sinks[trial->scenario.jobs[0].connection] = &trial->sink;
    return trial;
}

bool trial_conclude(struct trial *trial, struct run_result *result, struct error *error)
{
    if (!simulation_finish(&trial->simulation, false, result, error))
        return false;
    if (result->failure.verdict != VERDICT_PASS)
        return error_set(error, "%s", result->failure.message);
    if (trial->differs || job_has_more(trial))
        return error_set(error, "the plan and the job part ways after %" PRIu64 " bytes",
                         trial->matched_bytes);
    return true;
}

void trial_destroy(struct trial *trial)
{
    simulation_destroy(&trial->simulation);
    scenario_destroy(&trial->scenario);
    free(trial);
}

/* Reads a recording's scenario back, runs it and makes its forecast. */
#include "sim/tools/recording/recording_trial.h"

#include <stdlib.h>

#include "sim/input/scenario/scenario_file.h"
#include "sim/run/simulation.h"
#include "sim/tools/recording/recording_scenario.h"

static bool make_scenario(const struct recording_job *job, struct recording_trial *trial,
                          struct error *error)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return error_set(error, "out of memory");
    recording_write_scenario(stream, job, &trial->layout);
    bool made = (fclose(stream) == 0 || error_set(error, "out of memory")) &&
                scenario_read_text(&trial->scenario, "the recording's scenario", text, size,
                                   &job->camera, error) &&
                scenario_validate(&trial->scenario, error);
    free(text);
    return made;
}

struct recording_trial *recording_try(const struct recording_job *job, const atomic_int *stop,
                                      struct error *error)
{
    struct recording_trial *trial = calloc(1, sizeof(*trial));
    if (!trial) {
        error_format(error, "out of memory");
        return NULL;
    }
    if (recording_lay_out(job, &trial->layout, error) && make_scenario(job, trial, error) &&
        scenario_run(&trial->scenario, stop, &trial->result, error) &&
        forecast_make(&trial->scenario, &trial->result, FORECAST_LOOK_AHEAD, &trial->forecast,
                      error))
        return trial;
    recording_trial_destroy(trial);
    return NULL;
}

void recording_trial_destroy(struct recording_trial *trial)
{
    if (trial)
        scenario_destroy(&trial->scenario);
    free(trial);
}

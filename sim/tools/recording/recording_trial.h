/* A recording, simulated and carried on to its verdict. */
#pragma once

#include <stdatomic.h>

#include "sim/run/forecast/forecast.h"
#include "sim/tools/recording/recording_job.h"

struct recording_trial {
    struct recording_layout layout;
    struct scenario scenario;
    struct run_result result;
    struct forecast forecast;
};

/* NULL on failure. It is interrupted once `stop` is not 0. */
struct recording_trial *recording_try(const struct recording_job *job, const atomic_int *stop,
                                      struct error *error);
/* Takes NULL too. */
void recording_trial_destroy(struct recording_trial *trial);

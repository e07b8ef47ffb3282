/* A recording as the text of a scenario. What is simulated is this text, so a saved one agrees. */
#pragma once

#include <stdio.h>

#include "sim/tools/recording/recording_job.h"

/* The scenario's stages come in this order. */
enum recording_stage {
    RECORDING_SENSOR,
    RECORDING_COPY,
    RECORDING_CARD,
};

void recording_write_scenario(FILE *stream, const struct recording_job *job,
                              const struct recording_layout *layout);

/* For a recording that falls behind: the card, the frame rate and the crop that would keep up. */
#pragma once

#include "sim/tools/recording/recording_trial.h"

enum remedy_kind {
    REMEDY_CARD,
    REMEDY_FPS,
    REMEDY_CROP,
    REMEDY_COUNT,
};

/* Each changes one value of the job, and has been tried. */
struct recording_remedy {
    bool exists;
    struct recording_job job;
};

void recording_find_remedies(const struct recording_job *job, const struct forecast *forecast,
                             const atomic_int *stop,
                             struct recording_remedy remedies[REMEDY_COUNT]);

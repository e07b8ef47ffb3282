/* The report of `plan recording`, as text and as JSON. */
#pragma once

#include "sim/tools/recording/recording_remedies.h"

struct recording_plan {
    struct recording_job job;
    struct recording_trial *trial;
    struct recording_remedy remedies[REMEDY_COUNT];
    struct warnings warnings;
};

/* The answer comes first, since the remedies take longer. */
void recording_print_answer(const struct recording_plan *plan);
void recording_print_remedies(const struct recording_plan *plan);
void recording_print_details(const struct recording_plan *plan);

void recording_print_json(const struct recording_plan *plan);

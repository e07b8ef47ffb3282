/* What `edmacsim plan` prints. */
#pragma once

#include "sim/tools/plan/plan.h"

struct planning {
    struct camera camera;
    uint32_t flags;
    struct plan_job job;
    struct plan plan;
    struct geometry packed;
    struct warnings warnings;
    uint64_t beats_checked;
};

enum plan_check {
    PLAN_CHECK_SKIPPED,
    PLAN_CHECK_PASSED,
    PLAN_CHECK_FAILED,
};

void plan_print_json(const struct planning *planning);
/* The text has two parts, so that nobody waits for the check to read the plan. */
void plan_print_text(const struct planning *planning);
void plan_print_check(const struct planning *planning, enum plan_check check);

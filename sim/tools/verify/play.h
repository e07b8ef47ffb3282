/* Plays a case through the checked system, as firmware would. */
#pragma once

#include "sim/tools/verify/case.h"
#include "sim/tools/verify/coverage.h"

struct case_outcome {
    enum verdict verdict;
    uint64_t beats;
    struct coverage coverage;
};

/* `failure` may be NULL. False if the host is out of memory. */
bool case_play(const struct verify_case *test, const struct case_cameras *cameras,
               struct case_outcome *outcome, struct failure *failure);

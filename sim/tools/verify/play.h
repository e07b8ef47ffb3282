/* Plays a case through the checked system, as firmware would. */
#pragma once

#include "sim/core/system/system.h"
#include "sim/tools/verify/case.h"
#include "sim/tools/verify/coverage.h"

struct case_outcome {
    enum verdict verdict;
    uint64_t beats;
    struct coverage coverage;
};

/* Follows a case as it is played, and changes nothing in it. */
struct case_watcher {
    /* The system has its channels and has not run. If this gives false, the case is not played. */
    bool (*begin)(struct case_watcher *watcher, struct system *system);
    /* The latest time to which the system may run before the next call. */
    uint64_t (*pace)(struct case_watcher *watcher);
    /* The system has been concluded, and is about to be destroyed. */
    void (*end)(struct case_watcher *watcher);
};

/* `failure` may be NULL. False if the host is out of memory. */
bool case_play(const struct verify_case *test, const struct case_cameras *cameras,
               struct case_outcome *outcome, struct failure *failure);
/* False too if the watcher refuses to begin. */
bool case_watch(const struct verify_case *test, const struct case_cameras *cameras,
                struct case_watcher *watcher);

/* How a run ended, and if it failed, where and why. */
#pragma once

#include <stdint.h>

#include "sim/base/error.h"
#include "sim/base/label.h"

enum verdict {
    VERDICT_PASS,
    VERDICT_MISMATCH,
    VERDICT_STALLED,
    VERDICT_OVERFLOW,
    VERDICT_BUS_ERROR,
    VERDICT_HALTED, /* by a user's design itself */
    VERDICT_INTERRUPTED,
};

#define NO_CHANNEL (-1)

struct failure {
    enum verdict verdict;
    uint64_t time_ps;
    int channel;        /* or NO_CHANNEL */
    uint64_t beat;      /* how many beats that channel gave before it */
    char message[2048]; /* whole lines */
};

/* "pass", "bus-error" and so on. */
const char *verdict_name(enum verdict verdict);

/* Starts a new message and gives true, unless a failure that is no later is already recorded. */
bool failure_begin(struct failure *failure, enum verdict verdict, uint64_t time_ps, int channel,
                   uint64_t beat);
void failure_append(struct failure *failure, const char *format, ...) PRINTF_LIKE(2);

/* Every accepted beat as a row of CSV, in the order of time. */
#pragma once

#include <stdio.h>

#include "sim/core/system/system.h"

struct beat_trace {
    struct observer observer;
    FILE *stream;
};

void beat_trace_attach(struct beat_trace *trace, struct system *system, FILE *stream);

/* A run's report for scripts. */
#pragma once

#include <jansson.h>

#include "sim/run/result.h"

/* The object that `run --json` prints; `run --legend` says what its keys mean. */
json_t *run_json(const struct scenario *scenario, const struct run_result *result,
                 const struct warnings *warnings);

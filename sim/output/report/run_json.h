/* A run's report for scripts. */
#pragma once

#include <jansson.h>

#include "sim/run/forecast/forecast.h"

/* The object that `run --json` prints; `run --legend` says what its keys mean. */
json_t *run_json(const struct scenario *scenario, const struct run_result *result,
                 const struct forecast *forecast, const struct warnings *warnings);
/* The part of that which is about the long run. */
json_t *forecast_json(const struct forecast *forecast);

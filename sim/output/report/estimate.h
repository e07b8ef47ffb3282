/* What set the pace of a run, and how far its speed can be trusted. See docs/throughput.md. */
#pragma once

#include "sim/run/result.h"

/* "connection width", "data bus" and so on; the verdict's name if the run did not pass. */
const char *estimate_limit(const struct scenario *scenario, const struct run_result *result);

/* False only with a profile that was fitted to measured copies, in the modes of those copies. */
bool estimate_is_prediction(const struct scenario *scenario);

/* What set the pace of a run, and how far its speed can be trusted. See docs/throughput.md. */
#pragma once

#include <stdio.h>

#include "sim/run/result.h"

/* "connection width", "data bus" and so on; the verdict's name if the run did not pass. */
const char *estimate_limit(const struct scenario *scenario, const struct run_result *result);

/* False only with a fitted profile, for traffic of a kind that it was fitted to. */
bool estimate_is_prediction(const struct scenario *scenario);

/* Our controller serves bursts in order. DRAMsim3, which reorders them, gained up to this much. */
#define ESTIMATE_REORDERING_NOTE "a controller that reorders bursts could be up to 20% faster"
/* Whether that note applies: the memory sets the pace, and loses much time to row changes. */
bool estimate_rows_conflict(const struct scenario *scenario, const struct run_result *result);

/* The limit and the basis, as lines of text, for a run that passed. */
void estimate_write(FILE *stream, const struct scenario *scenario, const struct run_result *result);

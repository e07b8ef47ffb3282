/* Compares what a log claims of a transfer with what the simulator gave. */
#pragma once

#include "sim/tools/replay/transfer_log.h"

/* Judges each claim of a channel's start, once its `bytes` and `end_address` are there. */
void comparison_of_numbers(struct logged_transfer *transfer, const struct camera *camera);
/* From the verdicts of its claims. */
enum log_verdict comparison_verdict(const struct logged_transfer *transfer);

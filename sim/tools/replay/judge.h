/* Co-simulates a logged transfer, and compares the outcome with what the log claims. */
#pragma once

#include <stdatomic.h>

#include "sim/tools/replay/transfer_log.h"

/* Twice the largest RAM. A larger transfer is not simulated, and is compared in closed form. */
#define JUDGE_BYTES_MAX (1ull << 30)

struct judge;

/* A transfer may have a line for every 16 of `max_bytes`. `stop` may be NULL. NULL if out of
 * memory. */
struct judge *judge_create(const struct camera *camera, uint64_t max_bytes, const atomic_int *stop);
void judge_destroy(struct judge *judge);

/* Once `stop` is not 0 it leaves the transfer unchecked. False only if out of memory. */
bool judge_transfer(struct judge *judge, struct logged_transfer *transfer, struct error *error);

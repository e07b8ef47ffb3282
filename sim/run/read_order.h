/* How far into its transfer a master must be before it has read given bytes for the last time. */
#pragma once

#include "sim/input/scenario/footprint.h"

/* Offsets count from the transfer's start address. */
struct read_order {
    struct footprint footprint;
    const struct peer_job *peer_job; /* NULL for a channel */
    bool is_indexed;                 /* the index is made when it is first needed */
    struct read_span *spans;         /* by offset */
    size_t span_count;
};

void read_order_init(struct read_order *order, const struct scenario *scenario, size_t master);
void read_order_destroy(struct read_order *order);

/*
 * How many bytes of the transfer come up to and with its last read from `low` to `high` - 1; 0 if
 * it reads nothing there. It needs all of its bytes if it has too many lines to index.
 */
uint64_t read_order_needs(struct read_order *order, int64_t low, int64_t high);

/* How far into its transfer a channel must be before it has read given bytes for the last time. */
#pragma once

#include <stdbool.h>

#include "models/edmac/extent.h"

/* Offsets count from the transfer's start address. */
struct read_order {
    const struct geometry *geometry;
    struct extent extent;
    uint64_t bytes;
    bool is_indexed;         /* the index is made when it is first needed */
    struct read_span *spans; /* by offset */
    size_t span_count;
};

/* The geometry outlives it. */
void read_order_init(struct read_order *order, const struct geometry *geometry);
void read_order_destroy(struct read_order *order);

/*
 * How many bytes of the transfer come up to and with its last read from `low` to `high` - 1; 0 if
 * it reads nothing there. A transfer with too many lines to index needs all of its bytes.
 */
uint64_t read_order_needs(struct read_order *order, int64_t low, int64_t high);

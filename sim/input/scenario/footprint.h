/* The memory that a master reads or writes, frame by frame, and where two masters' memory meets. */
#pragma once

#include "models/edmac/extent.h"
#include "sim/input/geometry/hazards/overlap.h"
#include "sim/input/scenario/masters.h"

struct footprint {
    struct transfer first_frame;
    struct extent extent; /* of a frame, from its address */
    uint64_t frame_bytes; /* 0 if it has none. More than the geometry's, if a peer repeats some */
    uint32_t buffers, buffer_bytes, buffers_used;
};

struct footprint master_footprint(const struct scenario *scenario, size_t master, bool written);

/* Counted from the start of RAM. */
uint32_t footprint_address(const struct footprint *footprint, uint64_t frame);
/* Whether the two go through their buffers in step. */
bool footprints_have_same_ring(const struct footprint *first, const struct footprint *second);

struct shared_byte {
    enum overlap_verdict verdict; /* unknown for rings that interleave very finely */
    bool is_in_first_buffers;     /* if one was found */
    uint32_t address;             /* counted from the start of RAM */
};

enum buffer_pairs {
    PAIRS_ALL,
    PAIRS_OF_UNEQUAL_NUMBERS, /* only for the same ring */
};

/* It tries the first buffers first. */
struct shared_byte footprints_share(const struct footprint *first, const struct footprint *second,
                                    enum buffer_pairs pairs);

/*
 * Whether `reader` follows `writer` and reads its buffers, which are in use until then. A paced
 * writer is watched for what it overwrites. Any other waits, but only a channel for a channel.
 */
bool master_holds_buffers_of(const struct scenario *scenario, size_t reader, size_t writer);
/* A bit for each master that does. */
uint64_t master_buffer_holders(const struct scenario *scenario, size_t writer);

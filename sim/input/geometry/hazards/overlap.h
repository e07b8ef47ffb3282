/* Whether lines share a byte, found without walking them. */
#pragma once

#include "models/edmac/extent.h"

enum overlap_verdict {
    OVERLAP_NONE,
    OVERLAP_UNKNOWN, /* the search ran out of steps */
    OVERLAP_FOUND,
};

struct overlap {
    enum overlap_verdict verdict;
    int64_t address;            /* a shared byte, as the first party addresses it */
    uint32_t place[AXIS_COUNT]; /* the line, tile and row of the first party that holds it */
};

/* Addresses `period` apart name the same byte; 0 if none do. The search takes at most `steps`. */
struct overlap overlap_between(const struct lattices *first, const struct lattices *second,
                               int64_t period, int64_t steps);
/* A byte that two different lines hold. */
struct overlap overlap_within(const struct lattices *lattices, int64_t period, int64_t steps);

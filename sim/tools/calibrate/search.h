/* Looks for points that agree with a problem's measurements. The seed alone decides the result. */
#pragma once

#include "sim/tools/calibrate/score.h"

#define WALKERS_MAX 32

struct arrivals {
    struct candidate items[WALKERS_MAX];
    size_t count;
};

struct search {
    const struct problem *problem;
    uint64_t seed;
    size_t walker_count, rounds;
    bool ends_at_agreement;     /* one point that agrees is enough */
    const struct point *design; /* if not NULL, every walker has it, and only tunes it */
    /* If not NULL, gets where each walker first agreed. They lie further apart than the ends. */
    struct arrivals *arrivals;
};

/* How many points it tries at most. */
size_t search_steps(const struct search *search);
/* Gives where each walker ended, sorted as by candidates_sort(). */
void search_run(const struct search *search, struct candidate walkers[WALKERS_MAX]);
/* Whether the limits of the space leave any point. */
bool search_is_possible(const struct space *space);

/* A stream of random numbers of its own for each part of some seeded work. */
uint64_t seed_of_part(uint64_t seed, uint64_t part);

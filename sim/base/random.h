/* Random numbers that are the same on every machine. */
#pragma once

#include <stdbool.h>

#include "models/memory/pattern.h"

struct random {
    uint64_t state;
};

static inline uint64_t random_next(struct random *random)
{
    return pattern_mix(pattern_mix(random->state++));
}

static inline uint32_t random_word(struct random *random)
{
    return (uint32_t)random_next(random);
}

/* From 0 to one less than `limit`. */
static inline uint32_t random_below(struct random *random, uint64_t limit)
{
    return (uint32_t)(random_word(random) * limit >> 32);
}

static inline bool random_chance(struct random *random, unsigned percent)
{
    return random_below(random, 100) < percent;
}

/* From 0 to `most`, with each number of digits about as likely as another. */
static inline uint32_t random_scale(struct random *random, uint32_t most)
{
    unsigned bits = 32 - (unsigned)__builtin_clz(most | 1);
    return random_below(random, (uint64_t)(most >> random_below(random, bits)) + 1);
}

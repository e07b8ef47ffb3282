/* Random points of the search, and random steps from one to another. Each needs settling. */
#pragma once

#include "sim/base/random.h"
#include "sim/tools/calibrate/space.h"

/* From 0 to just under 1. */
static inline double random_share(struct random *random)
{
    return random_word(random) * 0x1p-32;
}

struct point move_anywhere(const struct space *space, struct random *random);
/* Changes only the clocks and the delay. */
void move_tuning(struct point *point, struct random *random);
/* Changes anything, and may borrow values from `other`. */
void move_design(const struct space *space, struct point *point, const struct point *other,
                 struct random *random);

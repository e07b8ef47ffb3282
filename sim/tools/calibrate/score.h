/* How well one point of the search agrees with some measurements. */
#pragma once

#include <math.h>

#include "sim/tools/calibrate/crew.h"
#include "sim/tools/calibrate/space.h"
#include "sim/tools/calibrate/stopwatch.h"

/* What a measurement adds to the cost when it is at the very edge of its tolerance. */
#define COST_AT_EDGE 0.01

struct problem {
    const struct space *space;
    struct crew *crew;
    const struct measurement *measurements[MEASUREMENTS_MAX];
    size_t count;
};

/*
 * For each measurement, a bit for each placement that is worth simulating near some point. Most
 * floors and placements are met with ease, so a walk checks those only now and then.
 */
struct watch {
    uint16_t placements[MEASUREMENTS_MAX];
};

struct candidate {
    struct point point;
    double cost; /* the lower the better; INFINITY if it was given up */
    bool agrees;
    struct watch watch;
};

/* What a point must achieve. Scoring ends as soon as it cannot. */
struct demand {
    double most_cost;
    bool must_agree;
    const struct watch *watch; /* NULL for everything */
};

#define DEMAND_NOTHING   ((struct demand){INFINITY, false})
#define DEMAND_AGREEMENT ((struct demand){INFINITY, true})

/* A sketch is less sure, so it must agree with a little room to spare. */
struct candidate score_point(const struct problem *problem, const struct point *point,
                             enum stretch stretch, struct demand demand);
/*
 * `end` was reached from `*here` under its watch. It takes that place if it also meets the demand
 * in full; if not, `*here` watches whatever was in the way.
 */
void score_confirm(const struct problem *problem, struct candidate *here,
                   const struct candidate *end, struct demand demand);
/* Whether it also agrees over long stretches. */
bool score_holds_longer(const struct problem *problem, const struct candidate *candidate);
/* At the measurement's first placement. */
double score_speed(const struct problem *problem, const struct point *point,
                   const struct measurement *measurement, enum stretch stretch);
/* Puts those that agree first, and then the cheapest. Equals keep their order. */
void candidates_sort(struct candidate *candidates, size_t count);

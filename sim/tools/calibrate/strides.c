/* Bisects each knob towards its limits. This finds profiles that the sketch wrongly rules out. */
#include "sim/tools/calibrate/strides.h"

struct strides {
    const struct problem *problem;
    const struct point *start;
    size_t tries;
    struct candidate *ends;
};

/* By factors, as the knobs span decades. The 1 lets a delay of 0 take part. */
static double halfway(double a, double b)
{
    return sqrt((a + 1) * (b + 1)) - 1;
}

static void take_one(void *context, size_t number)
{
    const struct strides *strides = context;
    const struct space *space = strides->problem->space;
    size_t knob = number / 2;
    struct candidate *end = &strides->ends[number];
    double far = number % 2 ? space->high.of[knob] : space->low.of[knob], aim = far;

    *end = (struct candidate){*strides->start};
    for (size_t i = 0; i < strides->tries; i++) {
        struct point point = *strides->start;
        point.of[knob] = aim;
        if (!space_settle(space, &point) || points_are_identical(&point, &end->point))
            return;
        struct candidate tried =
            score_point(strides->problem, &point, STRETCH_LONG, DEMAND_AGREEMENT);
        if (tried.agrees)
            *end = tried;
        else
            far = point.of[knob];
        aim = halfway(end->point.of[knob], far);
    }
}

void strides_take(const struct problem *problem, const struct point *start, size_t tries,
                  struct candidate ends[STRIDE_COUNT])
{
    crew_share(problem->crew, STRIDE_COUNT, take_one,
               &(struct strides){problem, start, tries, ends});
}

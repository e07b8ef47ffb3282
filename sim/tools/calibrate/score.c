/* Adds up the cost of a point, measurement by measurement. */
#include "sim/tools/calibrate/score.h"

#include <string.h>

#define SPARE_SHARE     0.004
#define COST_OF_A_MISS  0.004
#define LEAST_TOLERANCE 0.01
/* Of the points that meet every floor and ceiling, one that just meets some is the most modest. */
#define USUAL_SLACK 0.02
#define WIDE_SLACK  0.1

/* The simulated speeds of one transfer. Measurements that repeat it come one after another. */
struct speeds {
    struct timed_run run;
    const atomic_int *stop;
    double mb_per_s[PLACEMENTS_MAX];
    unsigned known; /* a bit for each placement */
};

static double speed_of(struct speeds *speeds, const struct measurement *measurement,
                       size_t placement)
{
    const struct measurement *last = speeds->run.measurement;
    struct error unused;

    if (!last || memcmp(&last->read, &measurement->read, sizeof last->read) != 0 ||
        memcmp(&last->write, &measurement->write, sizeof last->write) != 0)
        speeds->known = 0;
    speeds->run.measurement = measurement;
    speeds->run.placement = placement;
    if (!(speeds->known >> placement & 1))
        speeds->mb_per_s[placement] = stopwatch_speed(speeds->run, speeds->stop, &unused);
    speeds->known |= 1u << placement;
    return speeds->mb_per_s[placement];
}

/* One measurement at its worst placement. */
struct outcome {
    size_t placement;
    double error, slack; /* shares of the measured speed; the slack is negative for a miss */
};

static struct outcome worst_outcome(struct speeds *speeds, const struct measurement *measurement,
                                    unsigned placements)
{
    double tolerance = measurement->tolerance_percent / 100;
    double spare = speeds->run.stretch == STRETCH_SKETCH ? SPARE_SHARE : 0;
    struct outcome worst = {.slack = INFINITY};

    for (size_t placement = 0; placement < placement_count(measurement); placement++) {
        if (!(placements >> placement & 1))
            continue;
        double error = speed_of(speeds, measurement, placement) / measurement->mb_per_s - 1;
        double slack =
            measurement->kind == MEASUREMENT_EXACT
                ? tolerance - fabs(error) - fmin(spare, tolerance / 4)
                : tolerance - spare + (measurement->kind == MEASUREMENT_FLOOR ? error : -error);
        if (slack < worst.slack)
            worst = (struct outcome){placement, error, slack};
    }
    return worst;
}

static double cost_of(const struct measurement *measurement, const struct outcome *outcome)
{
    double tolerance = fmax(measurement->tolerance_percent / 100, LEAST_TOLERANCE);
    double share = fmin(fabs(outcome->error) / tolerance, 1);
    double cost = measurement->kind == MEASUREMENT_EXACT ? COST_AT_EDGE * share * share : 0;

    /* Twice too fast is as bad as twice too slow, and one wild figure cannot rule the rest. */
    if (outcome->slack < 0)
        cost += COST_OF_A_MISS - outcome->slack / (1 + fmax(outcome->error, 0));
    return cost;
}

static double slack_cost(double least_slack)
{
    double beyond = (least_slack - USUAL_SLACK) / WIDE_SLACK;
    return isinf(least_slack) ? 0 : COST_AT_EDGE * beyond * beyond / (1 + beyond * beyond);
}

struct candidate score_point(const struct problem *problem, const struct point *point,
                             enum stretch stretch, struct demand demand)
{
    struct camera camera;
    struct speeds speeds = {{&camera, .stretch = stretch}, problem->crew->stop};
    struct candidate scored = {*point, 0, true};
    double least_slack = INFINITY;
    size_t nearest_bound = 0;
    uint16_t nearest_placement = 0;

    space_camera(problem->space, point, &camera);
    for (size_t i = 0; i < problem->count; i++) {
        const struct measurement *measurement = problem->measurements[i];
        unsigned placements = demand.watch ? demand.watch->placements[i] : UINT16_MAX;
        if (!placements)
            continue;
        struct outcome outcome = worst_outcome(&speeds, measurement, placements);
        uint16_t worst_placement = (uint16_t)(1u << outcome.placement);

        scored.cost += cost_of(measurement, &outcome);
        scored.agrees &= outcome.slack >= 0;
        if (measurement->kind == MEASUREMENT_EXACT || outcome.slack < WIDE_SLACK)
            scored.watch.placements[i] = worst_placement;
        if (measurement->kind != MEASUREMENT_EXACT && outcome.slack < least_slack) {
            least_slack = outcome.slack;
            nearest_bound = i;
            nearest_placement = worst_placement;
        }
        if (scored.cost > demand.most_cost || (demand.must_agree && !scored.agrees) ||
            *speeds.stop) {
            scored.cost = INFINITY;
            scored.agrees = false;
            return scored;
        }
    }
    scored.watch.placements[nearest_bound] |= nearest_placement;
    scored.cost += slack_cost(least_slack);
    return scored;
}

static bool watches_all(const struct problem *problem, const struct watch *watch)
{
    for (size_t i = 0; i < problem->count; i++)
        if (watch->placements[i] != (1u << placement_count(problem->measurements[i])) - 1)
            return false;
    return true;
}

void score_confirm(const struct problem *problem, struct candidate *here,
                   const struct candidate *end, struct demand demand)
{
    if (points_are_identical(&here->point, &end->point))
        return;
    struct watch watched = here->watch;
    struct candidate whole = watches_all(problem, &watched)
                                 ? *end
                                 : score_point(problem, &end->point, STRETCH_SKETCH, demand);

    if (isfinite(whole.cost) && whole.cost <= demand.most_cost) {
        *here = whole;
        return;
    }
    for (size_t i = 0; i < problem->count; i++)
        here->watch.placements[i] |= whole.watch.placements[i];
}

bool score_holds_longer(const struct problem *problem, const struct candidate *candidate)
{
    struct demand watched = {INFINITY, true, &candidate->watch};

    return score_point(problem, &candidate->point, STRETCH_LONG, watched).agrees &&
           (watches_all(problem, &candidate->watch) ||
            score_point(problem, &candidate->point, STRETCH_LONG, DEMAND_AGREEMENT).agrees);
}

double score_speed(const struct problem *problem, const struct point *point,
                   const struct measurement *measurement, enum stretch stretch)
{
    struct camera camera;
    struct error unused;

    space_camera(problem->space, point, &camera);
    return stopwatch_speed((struct timed_run){&camera, measurement, 0, stretch},
                           problem->crew->stop, &unused);
}

static bool comes_before(const struct candidate *a, const struct candidate *b)
{
    return a->agrees != b->agrees ? a->agrees : a->cost < b->cost;
}

/* Not qsort(), whose order of equals differs from one C library to the next. */
void candidates_sort(struct candidate *candidates, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        struct candidate moving = candidates[i];
        size_t place = i;
        for (; place > 0 && comes_before(&moving, &candidates[place - 1]); place--)
            candidates[place] = candidates[place - 1];
        candidates[place] = moving;
    }
}

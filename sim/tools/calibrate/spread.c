/* Sends scouts to the edges of what the measurements allow, and keeps a few that span it. */
#include "sim/tools/calibrate/spread.h"

#include <math.h>

#include "sim/tools/calibrate/moves.h"
#include "sim/tools/calibrate/search.h"

/* A scout may lose this share of its speed in a step, so that it can drift past obstacles. */
#define DRIFT_SHARE 0.005
/* A profile is worth keeping if it widens the probes' ranges by this much, all added up. */
#define LEAST_GAIN 0.01
/* Each wave of scouts sets out from the furthest points so far. */
#define WAVES     3
#define LEG_STEPS 10

struct timing_job {
    const struct spread *spread;
    struct probed *items;
};

static void time_one(void *context, size_t number)
{
    const struct timing_job *job = context;
    probes_time(job->spread->probes, job->spread->problem, &job->items[number]);
}

void spread_add(const struct spread *spread, struct pool *pool, const struct candidate *candidates,
                size_t count)
{
    size_t first = pool->count;

    for (size_t i = 0; i < count && pool->count < POOL_MAX; i++)
        if (candidates[i].agrees)
            pool->items[pool->count++] = (struct probed){candidates[i]};
    crew_share(spread->problem->crew, pool->count - first, time_one,
               &(struct timing_job){spread, pool->items + first});
}

struct wave {
    const struct spread *spread;
    const struct pool *pool;
    size_t number;
    struct candidate scouts[SCOUT_COUNT];
};

/* More is further along the scout's way. */
static double reach_of(size_t scout, const struct probed *probed)
{
    size_t aim = scout / 2;
    double value = aim < PROBE_COUNT ? probed->mb_per_s[aim]
                                     : 1 + probed->candidate.point.of[aim - PROBE_COUNT];
    return scout % 2 ? value : 1 / value;
}

static const struct probed *furthest(const struct pool *pool, size_t scout)
{
    const struct probed *found = pool->items;

    for (const struct probed *item = pool->items; item < pool->items + pool->count; item++)
        if (reach_of(scout, item) > reach_of(scout, found))
            found = item;
    return found;
}

struct scout {
    const struct wave *wave;
    size_t number;
    struct random random;
    struct candidate camp; /* the last point that agreed in full */
};

static double reach_at(const struct scout *scout, const struct point *point)
{
    const struct spread *spread = scout->wave->spread;
    size_t aim = scout->number / 2;
    struct probed probed = {.candidate.point = *point};

    if (aim < PROBE_COUNT)
        probed.mb_per_s[aim] =
            score_speed(spread->problem, point, &spread->probes->items[aim], STRETCH_SKETCH);
    return reach_of(scout->number, &probed);
}

static void walk_a_leg(struct scout *scout)
{
    const struct problem *problem = scout->wave->spread->problem;
    const struct pool *pool = scout->wave->pool;
    const struct demand demand = {INFINITY, true, &scout->camp.watch};
    struct candidate here = scout->camp;
    double reach = reach_at(scout, &here.point);

    for (int step = 0; step < LEG_STEPS; step++) {
        const struct probed *other = &pool->items[random_below(&scout->random, pool->count)];
        struct point point = here.point;

        crew_step(problem->crew);
        move_design(problem->space, &point, &other->candidate.point, &scout->random);
        if (!space_settle(problem->space, &point) || points_are_identical(&point, &here.point))
            continue;
        double new_reach = reach_at(scout, &point);
        if (new_reach < reach * (1 - DRIFT_SHARE))
            continue;
        struct candidate next = score_point(problem, &point, STRETCH_SKETCH, demand);
        if (next.agrees) {
            here = next;
            reach = fmax(reach, new_reach);
        }
    }
    score_confirm(problem, &scout->camp, &here, DEMAND_AGREEMENT);
}

static void send_scout(void *context, size_t number)
{
    struct wave *wave = context;
    struct scout scout = {wave,
                          number,
                          {seed_of_part(wave->spread->seed, wave->number * SCOUT_COUNT + number)},
                          furthest(wave->pool, number)->candidate};

    for (size_t steps = 0; steps < wave->spread->scout_steps; steps += WAVES * LEG_STEPS)
        walk_a_leg(&scout);
    wave->scouts[number] = scout.camp;
}

void spread_scout(const struct spread *spread, struct pool *pool)
{
    for (size_t number = 0; number < WAVES && pool->count > 0; number++) {
        struct wave wave = {spread, pool, number};
        crew_share(spread->problem->crew, SCOUT_COUNT, send_scout, &wave);
        spread_add(spread, pool, wave.scouts, SCOUT_COUNT);
    }
}

static double gain_of(const struct probed *item, const struct probed *kept, size_t count)
{
    double gain = 0;

    for (size_t probe = 0; probe < PROBE_COUNT; probe++) {
        double low = INFINITY, high = 0, own = item->mb_per_s[probe];
        for (size_t i = 0; i < count; i++) {
            low = fmin(low, kept[i].mb_per_s[probe]);
            high = fmax(high, kept[i].mb_per_s[probe]);
        }
        gain += fmax(0, fmax(1 - own / low, 1 - high / own));
    }
    return gain;
}

size_t spread_choose(const struct spread *spread, const struct pool *pool, struct probed *kept,
                     size_t most)
{
    bool was_tried[POOL_MAX] = {false};
    size_t count = 1;

    while (count < most && !*spread->problem->crew->stop) {
        size_t best = POOL_MAX;
        double best_gain = LEAST_GAIN;
        for (size_t i = 0; i < pool->count; i++) {
            double gain = was_tried[i] ? 0 : gain_of(&pool->items[i], kept, count);
            if (gain > best_gain) {
                best_gain = gain;
                best = i;
            }
        }
        if (best == POOL_MAX)
            break;
        was_tried[best] = true;
        if (score_holds_longer(spread->problem, &pool->items[best].candidate))
            kept[count++] = pool->items[best];
    }
    return count;
}

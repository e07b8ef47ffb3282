/*
 * Grows a set until the search fails on it, and then drops each member that it can spare. Small
 * sets are quick to search, and a failure on one means more than a failure on all.
 */
#include "sim/tools/calibrate/conflicts.h"

#include "sim/tools/calibrate/search.h"

#define WALKERS 16

struct inquiry {
    const struct problem *whole;
    uint64_t seed;
    size_t rounds;
};

static bool find_agreement(const struct inquiry *inquiry, const struct conflict *set,
                           struct point *point)
{
    const struct problem *whole = inquiry->whole;
    struct problem part = {whole->space, whole->crew};
    struct candidate walkers[WALKERS_MAX];

    for (size_t i = 0; i < whole->count; i++)
        if (set->has[i])
            part.measurements[part.count++] = whole->measurements[i];
    search_run(&(struct search){&part, inquiry->seed, WALKERS, inquiry->rounds, true}, walkers);
    *point = walkers[0].point;
    return walkers[0].agrees;
}

/* Adds the measurement that the point misses furthest. False if it misses none. */
static bool add_worst_miss(const struct problem *whole, const struct point *point,
                           struct conflict *set)
{
    size_t worst = whole->count;
    double worst_cost = 0;

    for (size_t i = 0; i < whole->count; i++) {
        struct problem one = {whole->space, whole->crew, {whole->measurements[i]}, 1};
        struct candidate scored = score_point(&one, point, STRETCH_SKETCH, DEMAND_NOTHING);
        if (!set->has[i] && !scored.agrees && scored.cost > worst_cost) {
            worst_cost = scored.cost;
            worst = i;
        }
    }
    if (worst < whole->count)
        set->has[worst] = true;
    return worst < whole->count;
}

static bool find_conflict(const struct inquiry *inquiry, size_t first, struct conflict *set)
{
    const struct problem *whole = inquiry->whole;
    struct point point;

    *set = (struct conflict){0};
    set->has[first] = true;
    while (find_agreement(inquiry, set, &point))
        if (!add_worst_miss(whole, &point, set))
            return false;
    for (size_t i = 0; i < whole->count && !*whole->crew->stop; i++) {
        if (!set->has[i])
            continue;
        set->has[i] = false;
        set->has[i] = find_agreement(inquiry, set, &point);
    }
    return true;
}

static bool is_named(const struct conflicts *conflicts, size_t measurement)
{
    for (size_t i = 0; i < conflicts->count; i++)
        if (conflicts->items[i].has[measurement])
            return true;
    return false;
}

static bool is_new(const struct conflicts *conflicts, const struct conflict *set)
{
    for (size_t i = 0; i < MEASUREMENTS_MAX; i++)
        if (set->has[i] && !is_named(conflicts, i))
            return true;
    return false;
}

void conflicts_find(const struct problem *problem, const bool missed[MEASUREMENTS_MAX],
                    uint64_t seed, size_t rounds, struct conflicts *conflicts)
{
    const struct inquiry inquiry = {problem, seed, rounds};

    conflicts->count = 0;
    for (size_t i = 0, tries = 0; i < problem->count && tries < CONFLICTS_MAX; i++) {
        struct conflict *set = &conflicts->items[conflicts->count];
        if (!missed[i] || is_named(conflicts, i))
            continue;
        tries++;
        if (find_conflict(&inquiry, i, set) && is_new(conflicts, set))
            conflicts->count++;
    }
}

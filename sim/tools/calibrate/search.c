/*
 * Annealing with several walkers. Each takes random steps, and keeps those that cost little more
 * than where it stands. After each round, the worst walkers that do not agree join better ones.
 */
#include "sim/tools/calibrate/search.h"

#include <math.h>
#include <string.h>

#include "sim/tools/calibrate/moves.h"

#define FIRST_DRAWS   8
#define ROUND_STEPS   12
#define DRAW_ATTEMPTS 1000
/* A step may cost up to this share more in the first round, and nothing more in the last. */
#define FIRST_LENIENCE 0.25
#define MOVED_SHARE    8 /* one walker in so many may be moved after a round */

struct round {
    const struct search *search;
    size_t number;
    struct candidate before[WALKERS_MAX], *walkers;
};

uint64_t seed_of_part(uint64_t seed, uint64_t part)
{
    return pattern_mix(pattern_mix(seed) + part);
}

static struct random random_of(const struct round *round, size_t walker)
{
    return (struct random){seed_of_part(round->search->seed, round->number * WALKERS_MAX + walker)};
}

static bool draw_point(const struct space *space, const struct point *design, struct random *random,
                       struct point *point)
{
    for (int attempt = 0; attempt < DRAW_ATTEMPTS; attempt++) {
        *point = move_anywhere(space, random);
        for (enum knob knob = KNOB_FIRST_OF_DESIGN; design && knob < KNOB_COUNT; knob++)
            point->of[knob] = design->of[knob];
        if (space_settle(space, point))
            return true;
    }
    return false;
}

bool search_is_possible(const struct space *space)
{
    struct point point;
    return draw_point(space, NULL, &(struct random){0}, &point);
}

static void start_walker(void *context, size_t number)
{
    const struct round *round = context;
    const struct problem *problem = round->search->problem;
    struct candidate *walker = &round->walkers[number];
    struct random random = random_of(round, number);
    struct point point;

    for (int draw = 0; draw < FIRST_DRAWS; draw++) {
        crew_step(problem->crew);
        if (!draw_point(problem->space, round->search->design, &random, &point))
            continue;
        struct candidate drawn =
            score_point(problem, &point, STRETCH_SKETCH, (struct demand){walker->cost});
        if (drawn.cost < walker->cost)
            *walker = drawn;
    }
}

static void walk(void *context, size_t number)
{
    const struct round *round = context;
    const struct search *search = round->search;
    const struct space *space = search->problem->space;
    struct candidate *walker = &round->walkers[number];
    struct random random = random_of(round, number);
    double lenience = FIRST_LENIENCE * (1 - (double)round->number / (double)search->rounds);
    struct candidate here = *walker;
    double most_cost = walker->cost * (1 + lenience);

    for (int step = 0; step < ROUND_STEPS; step++) {
        struct point point = here.point;
        crew_step(search->problem->crew);
        if (search->design)
            move_tuning(&point, &random);
        else
            move_design(space, &point,
                        &round->before[random_below(&random, search->walker_count)].point, &random);
        if (!space_settle(space, &point) || points_are_identical(&point, &here.point))
            continue;
        struct demand demand = {fmin(here.cost * (1 + lenience * random_share(&random)), most_cost),
                                here.agrees, &walker->watch};
        struct candidate next = score_point(search->problem, &point, STRETCH_SKETCH, demand);
        if (next.cost <= demand.most_cost)
            here = next;
    }
    score_confirm(search->problem, walker, &here, (struct demand){most_cost, walker->agrees});
}

static void move_the_worst(const struct round *round)
{
    size_t count = round->search->walker_count;
    struct random random = {seed_of_part(~round->search->seed, round->number)};

    for (size_t i = count - (count + MOVED_SHARE / 2) / MOVED_SHARE; i < count; i++)
        if (!round->walkers[i].agrees)
            round->walkers[i] = round->walkers[random_below(&random, count / 2)];
}

static void note_arrivals(const struct round *round)
{
    struct arrivals *arrivals = round->search->arrivals;

    for (size_t i = 0; arrivals && i < round->search->walker_count; i++)
        if (round->walkers[i].agrees && !round->before[i].agrees && arrivals->count < WALKERS_MAX)
            arrivals->items[arrivals->count++] = round->walkers[i];
}

size_t search_steps(const struct search *search)
{
    return search->walker_count * (FIRST_DRAWS + search->rounds * ROUND_STEPS);
}

void search_run(const struct search *search, struct candidate walkers[WALKERS_MAX])
{
    struct crew *crew = search->problem->crew;
    struct round round = {search, .walkers = walkers};

    for (size_t i = 0; i < WALKERS_MAX; i++) {
        walkers[i] = (struct candidate){search->problem->space->low, INFINITY};
        space_settle(search->problem->space, &walkers[i].point);
    }
    crew_share(crew, search->walker_count, start_walker, &round);
    note_arrivals(&round);
    candidates_sort(walkers, search->walker_count);
    while (++round.number <= search->rounds && !(search->ends_at_agreement && walkers[0].agrees)) {
        if (round.number > 1)
            move_the_worst(&round);
        memcpy(round.before, walkers, sizeof round.before);
        crew_share(crew, search->walker_count, walk, &round);
        note_arrivals(&round);
        candidates_sort(walkers, search->walker_count);
    }
}

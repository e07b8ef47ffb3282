/* Searches afresh without each measurement: a search that went on from the fits would know it. */
#include "sim/tools/calibrate/left_out.h"

#include <stdlib.h>

#include "models/min_max.h"
#include "sim/tools/calibrate/search.h"

/* More exact measurements than this are left out in groups. */
#define EXACT_GROUPS_MAX 12
/* A floor or a ceiling seldom changes a prediction, so these share fewer groups. */
#define BOUND_GROUPS_MAX 2
#define WALKERS          6
/* The prediction is the median over this many of the best walkers. */
#define VOTERS 3

struct groups {
    const struct left_out *left_out;
    double *mb_per_s;
};

static size_t exact_count(const struct problem *problem)
{
    size_t count = 0;

    while (count < problem->count && problem->measurements[count]->kind == MEASUREMENT_EXACT)
        count++;
    return count;
}

static size_t group_of(const struct problem *problem, size_t index)
{
    size_t exacts = exact_count(problem);
    return index < exacts
               ? index % EXACT_GROUPS_MAX
               : min_size(exacts, EXACT_GROUPS_MAX) + (index - exacts) % BOUND_GROUPS_MAX;
}

static size_t group_count(const struct problem *problem)
{
    size_t exacts = exact_count(problem);
    return problem->count > 1 ? min_size(exacts, EXACT_GROUPS_MAX) +
                                    min_size(problem->count - exacts, BOUND_GROUPS_MAX)
                              : 0;
}

size_t left_out_steps(const struct left_out *left_out)
{
    return group_count(left_out->problem) *
           search_steps(&(struct search){.walker_count = WALKERS, .rounds = left_out->rounds});
}

static int by_value(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static double median_speed(const struct problem *problem, const struct candidate *walkers,
                           const struct measurement *measurement)
{
    double votes[VOTERS];

    for (size_t voter = 0; voter < VOTERS; voter++)
        votes[voter] = score_speed(problem, &walkers[voter].point, measurement, STRETCH_LONG);
    qsort(votes, VOTERS, sizeof votes[0], by_value);
    return votes[VOTERS / 2];
}

static void leave_out_group(void *context, size_t group)
{
    const struct groups *groups = context;
    const struct problem *whole = groups->left_out->problem;
    struct problem rest = {whole->space, whole->crew};
    struct candidate walkers[WALKERS_MAX];

    for (size_t i = 0; i < whole->count; i++)
        if (group_of(whole, i) != group)
            rest.measurements[rest.count++] = whole->measurements[i];
    search_run(&(struct search){&rest, seed_of_part(groups->left_out->seed, group), WALKERS,
                                groups->left_out->rounds},
               walkers);

    for (size_t i = 0; i < whole->count; i++)
        if (group_of(whole, i) == group)
            groups->mb_per_s[i] = median_speed(whole, walkers, whole->measurements[i]);
}

void left_out_predict(const struct left_out *left_out, double mb_per_s[MEASUREMENTS_MAX])
{
    mb_per_s[0] = 0;
    crew_share(left_out->problem->crew, group_count(left_out->problem), leave_out_group,
               &(struct groups){left_out, mb_per_s});
}

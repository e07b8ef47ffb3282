/* Finds the best fit, spreads out from it, and tests the method on each measurement. */
#include "sim/tools/calibrate/calibrate.h"

#include <math.h>

#include "models/min_max.h"
#include "sim/tools/calibrate/left_out.h"
#include "sim/tools/calibrate/search.h"
#include "sim/tools/calibrate/strides.h"

/* At the usual effort. */
#define SEARCH_ROUNDS   20
#define TUNING_ROUNDS   12
#define LEFT_OUT_ROUNDS 12
#define SCOUT_STEPS     120
#define STRIDE_TRIES    7

#define TUNING_WALKERS  4
#define SEARCHES_MAX    3
#define ENOUGH_AGREEING 4
#define FINALISTS       24

enum {
    SEED_TUNING,
    SEED_SPREAD,
    SEED_LEFT_OUT,
    SEED_CONFLICTS,
    SEED_FIRST_SEARCH
};

struct calibration_run {
    const struct calibrate_request *request;
    struct calibrate_result *result;
    struct problem problem;
    struct spread spread;
    struct candidate candidates[(SEARCHES_MAX + 1) * WALKERS_MAX];
    size_t candidate_count;
    struct arrivals arrivals;
};

bool calibrate_check(const struct calibrate_request *request, struct error *error)
{
    if (!search_is_possible(&request->space))
        return error_set(error, "no profile lies within those limits: fifo_bytes must exceed "
                                "burst_bytes by 32, and the part must allow BL and tCK_ns");
    for (size_t i = 0; i < request->measurements.count; i++) {
        const struct measurement *measurement = &request->measurements.items[i];
        if (!stopwatch_accepts(&request->space.camera, measurement, error))
            return error_at(error, "%s:%u", measurement->file, measurement->line);
    }
    return true;
}

static size_t at_effort(const struct calibration_run *run, size_t usual)
{
    return max_size(usual * run->request->effort / EFFORT_USUAL, 1);
}

static uint64_t seed_for(const struct calibration_run *run, size_t part)
{
    return seed_of_part(run->request->seed, part);
}

/* Exact measurements rule out the most, so they come first and save simulating the others. */
static void pose_problem(struct calibration_run *run)
{
    const struct measurements *all = &run->request->measurements;

    for (int exact = 1; exact >= 0; exact--)
        for (size_t i = 0; i < all->count; i++)
            if ((all->items[i].kind == MEASUREMENT_EXACT) == exact)
                run->problem.measurements[run->problem.count++] = &all->items[i];
}

static size_t row_of(const struct calibration_run *run, size_t posed)
{
    return (size_t)(run->problem.measurements[posed] - run->request->measurements.items);
}

static struct search wide_search(const struct calibration_run *run, size_t attempt)
{
    return (struct search){&run->problem, seed_for(run, SEED_FIRST_SEARCH + attempt), WALKERS_MAX,
                           at_effort(run, SEARCH_ROUNDS)};
}

/* The camera's own bus and SDRAM stay in the best fit, unless the measurements rule them out. */
static void tune_own_design(struct calibration_run *run)
{
    struct point design;
    struct search search = {&run->problem, seed_for(run, SEED_TUNING), TUNING_WALKERS,
                            at_effort(run, TUNING_ROUNDS), .design = &design};

    if (!space_own_design(run->problem.space, &design))
        return;
    search_run(&search, run->candidates);
    if (run->candidates[0].agrees)
        run->candidates[0].cost = 0;
    run->candidate_count = 1;
}

/* A search that ends with few walkers in agreement may have missed whole families of profiles. */
static void search_widely(struct calibration_run *run)
{
    for (size_t attempt = 0; attempt < SEARCHES_MAX; attempt++) {
        struct search search = wide_search(run, attempt);
        search.arrivals = &run->arrivals;
        run->problem.crew->planned_steps += attempt > 0 ? search_steps(&search) : 0;
        search_run(&search, run->candidates + run->candidate_count);
        run->candidate_count += WALKERS_MAX;
        candidates_sort(run->candidates, run->candidate_count);
        if (run->candidates[ENOUGH_AGREEING - 1].agrees)
            break;
    }
}

struct comparing {
    const struct calibration_run *run;
    struct camera camera;
};

static void compare_one(void *context, size_t row)
{
    const struct comparing *comparing = context;
    const struct calibration_run *run = comparing->run;
    const struct measurement *measurement = &run->request->measurements.items[row];
    struct timed_run timed = {&comparing->camera, measurement, 0, STRETCH_WHOLE};
    struct comparison comparison = {.low_mb_per_s = INFINITY, .agrees = true};
    struct error unused;

    for (; timed.placement < placement_count(measurement); timed.placement++) {
        double mb_per_s = stopwatch_speed(timed, run->problem.crew->stop, &unused);
        if (timed.placement == 0)
            comparison.mb_per_s = mb_per_s;
        comparison.low_mb_per_s = fmin(comparison.low_mb_per_s, mb_per_s);
        comparison.high_mb_per_s = fmax(comparison.high_mb_per_s, mb_per_s);
        comparison.agrees &= mb_per_s > 0 && measurement_excess(measurement, mb_per_s) == 0;
        timed.stretch = STRETCH_LONG;
    }
    run->result->comparisons[row] = comparison;
}

static bool take_as_best(struct calibration_run *run, const struct candidate *candidate)
{
    struct calibrate_result *result = run->result;
    struct comparing comparing = {run};

    space_camera(run->problem.space, &candidate->point, &comparing.camera);
    crew_share(run->problem.crew, run->problem.count, compare_one, &comparing);
    result->fits[0].candidate = *candidate;
    result->fit_count = 1;
    result->agrees = true;
    for (size_t row = 0; row < run->problem.count; row++)
        result->agrees &= result->comparisons[row].agrees;
    return result->agrees;
}

/* The verdict rests on whole transfers, not on the search's extrapolations. */
static void choose_best(struct calibration_run *run)
{
    for (size_t i = 0; i < FINALISTS; i++)
        if (score_holds_longer(&run->problem, &run->candidates[i]) &&
            take_as_best(run, &run->candidates[i]))
            return;
    take_as_best(run, &run->candidates[0]);
}

static void spread_out(struct calibration_run *run)
{
    struct calibrate_result *result = run->result;
    struct candidate strides[STRIDE_COUNT];

    probes_make(&result->probes, &run->request->space.camera);
    result->fits[0].candidate.agrees = true;
    spread_add(&run->spread, &result->pool, &result->fits[0].candidate, 1);
    spread_add(&run->spread, &result->pool, run->candidates, run->candidate_count);
    spread_add(&run->spread, &result->pool, run->arrivals.items, run->arrivals.count);
    spread_scout(&run->spread, &result->pool);
    strides_take(&run->problem, &result->fits[0].candidate.point,
                 STRIDE_TRIES * run->request->effort / EFFORT_USUAL, strides);
    spread_add(&run->spread, &result->pool, strides, STRIDE_COUNT);
    result->fits[0] = result->pool.items[0];
    result->fit_count =
        spread_choose(&run->spread, &result->pool, result->fits, run->request->most_fits);
    result->advice = probes_advise(result->pool.items, result->pool.count);
}

static void name_conflicts(struct calibration_run *run)
{
    struct conflicts *by_row = &run->result->conflicts, posed;
    bool missed[MEASUREMENTS_MAX];

    for (size_t i = 0; i < run->problem.count; i++)
        missed[i] = !run->result->comparisons[row_of(run, i)].agrees;
    conflicts_find(&run->problem, missed, seed_for(run, SEED_CONFLICTS),
                   at_effort(run, SEARCH_ROUNDS), &posed);
    for (by_row->count = 0; by_row->count < posed.count; by_row->count++)
        for (size_t i = 0; i < run->problem.count; i++)
            by_row->items[by_row->count].has[row_of(run, i)] = posed.items[by_row->count].has[i];
}

void calibrate_run(const struct calibrate_request *request, struct crew *crew,
                   struct calibrate_result *result)
{
    struct calibration_run run = {request, result, {&request->space, crew}};
    struct left_out left_out = {&run.problem, seed_for(&run, SEED_LEFT_OUT),
                                at_effort(&run, LEFT_OUT_ROUNDS)};
    struct search first_search = wide_search(&run, 0);
    double predicted[MEASUREMENTS_MAX] = {0};

    pose_problem(&run);
    run.spread = (struct spread){&run.problem, &result->probes, seed_for(&run, SEED_SPREAD),
                                 at_effort(&run, SCOUT_STEPS)};
    crew->leader = pthread_self();
    crew->planned_steps = search_steps(&first_search) + SCOUT_COUNT * run.spread.scout_steps +
                          left_out_steps(&left_out);

    tune_own_design(&run);
    search_widely(&run);
    choose_best(&run);
    if (result->agrees)
        spread_out(&run);
    else
        name_conflicts(&run);
    left_out_predict(&left_out, predicted);
    for (size_t i = 0; i < run.problem.count; i++)
        result->left_out_mb_per_s[row_of(&run, i)] = predicted[i];
}

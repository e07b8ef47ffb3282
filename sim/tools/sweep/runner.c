/* Shares a sweep's points among threads and simulates them. */
#include "sim/tools/sweep/runner.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/threads.h"
#include "sim/output/report/estimate.h"
#include "sim/output/report/forecast_text.h"
#include "sim/output/report/json.h"
#include "sim/output/report/run_json.h"
#include "sim/run/simulation.h"
#include "sim/tools/sweep/sweep_report.h"

#define VARIANTS (1 + ALTERNATIVES_MAX)

/* One variant of one point. They are handed out singly, so that even one point fills the cores. */
struct trial {
    bool done; /* also if there is no such variant; then `limit` is NULL */
    enum verdict verdict;
    double mb_per_s;
    const char *limit;
    char *failure;
    bool keeps_up, rows_conflict;
    json_t *long_run; /* the keys and the warnings of the forecast; only for the point itself */
};

struct queue {
    const struct sweep_work *work;
    struct trial *trials;
    size_t count;
    atomic_size_t next;
    atomic_bool exhausted;
};

static json_t *long_run_json(const struct scenario *scenario, const struct run_result *result,
                             const struct forecast *forecast)
{
    struct warnings warnings = {0};
    json_t *json = forecast_json(forecast);

    forecast_warn(scenario, result, forecast, &warnings);
    json_object_set_new(json, "warnings", json_of_warnings(&warnings));
    return json;
}

static bool run_trial(const struct sweep_work *work, size_t number, struct trial *trial)
{
    struct scenario scenario;
    struct run_result result;
    struct forecast forecast;
    struct error unused;
    bool is_alternative = number % VARIANTS > 0;

    if (!sweep_grid_scenario(work->grid, shard_item(work->shard, number / VARIANTS),
                             number % VARIANTS, &scenario)) {
        trial->done = true;
        return true;
    }
    if (!scenario_run(&scenario, work->stop, &result, &unused) ||
        !forecast_make(&scenario, &result, is_alternative ? 0 : FORECAST_LOOK_AHEAD, &forecast,
                       &unused))
        return false;

    enum verdict verdict = result.failure.verdict;
    *trial = (struct trial){verdict != VERDICT_INTERRUPTED, verdict, result.mb_per_s,
                            estimate_limit(&scenario, &result)};
    trial->rows_conflict = estimate_rows_conflict(&scenario, &result);
    trial->keeps_up = forecast.outlook == OUTLOOK_KEEPS_UP;
    if (!is_alternative)
        trial->long_run = long_run_json(&scenario, &result, &forecast);
    if (verdict != VERDICT_PASS)
        trial->failure = strdup(result.failure.message);
    return verdict == VERDICT_PASS || trial->failure;
}

static void take_trials(void *context, unsigned thread)
{
    struct queue *queue = context;
    const struct sweep_work *work = queue->work;

    while (!*work->stop && !queue->exhausted) {
        size_t number = queue->next++;
        if (number >= queue->count)
            break;
        if (thread == 0)
            work->progress(work->context, (double)number / (double)queue->count);
        if (!run_trial(work, number, &queue->trials[number]))
            queue->exhausted = true;
    }
}

static json_t *speed_json(double mb_per_s, bool known)
{
    return known ? json_of_decimal(mb_per_s, 3) : json_null();
}

static void add_outcome(json_t *point, const struct trial trials[VARIANTS])
{
    double low = INFINITY, high = 0;
    int tried = 0, passed = 0;
    bool done = true;

    for (const struct trial *trial = trials; trial < trials + VARIANTS; trial++) {
        done &= trial->done;
        tried += trial->limit != NULL;
        if (trial->limit && trial->verdict == VERDICT_PASS) {
            passed++;
            low = fmin(low, trial->mb_per_s);
            high = fmax(high, trial->mb_per_s);
        }
    }
    enum verdict verdict = done ? trials->verdict : VERDICT_INTERRUPTED;
    bool known = verdict == VERDICT_PASS;
    json_object_update_new(
        point, json_pack("{ss so so so ss si si}", "result", verdict_name(verdict), "mb_per_s",
                         speed_json(trials->mb_per_s, known), "mb_per_s_low",
                         speed_json(low, known), "mb_per_s_high", speed_json(high, known), "limit",
                         known ? trials->limit : verdict_name(verdict), "profiles",
                         done ? tried : 0, "profiles_passed", done ? passed : 0));
    json_object_set_new(point, "rows_conflict", json_boolean(known && trials->rows_conflict));
    if (done && !known)
        json_object_set_new(point, "failure", json_of_text(trials->failure));
}

/* It comes last, since it adds to the point's warnings. */
static void add_long_run(json_t *point, const struct trial trials[VARIANTS])
{
    static const struct forecast nothing;
    json_t *long_run = trials->long_run ? json_incref(trials->long_run) : forecast_json(&nothing);
    int keeping_up = 0;

    for (const struct trial *trial = trials; trial < trials + VARIANTS; trial++)
        keeping_up += trial->keeps_up;
    json_array_extend(json_object_get(point, "warnings"), json_object_get(long_run, "warnings"));
    json_object_update_missing(point, long_run);
    if (sweep_point_has_rate(point))
        json_object_set_new(point, "profiles_keeping_up", json_integer(keeping_up));
    json_decref(long_run);
}

static json_t *point_json(const struct sweep_grid *grid, size_t number,
                          const struct trial trials[VARIANTS])
{
    json_t *point = json_object();
    struct scenario scenario;
    struct warnings warnings = {0};

    for (size_t i = 0; i < grid->axis_count; i++)
        json_object_set(point, member_text(grid->axes[i].json, "key"),
                        member_at(grid->axes[i].json, "values", sweep_grid_value(grid, number, i)));
    add_outcome(point, trials);
    /* After Ctrl-C, thousands of points may be left, and nobody wants to wait for these. */
    bool begun = trials->done && sweep_grid_scenario(grid, number, 0, &scenario);
    if (begun)
        sweep_grid_warn(grid, number, &warnings);
    json_object_set_new(point, "prediction",
                        json_boolean(!begun || estimate_is_prediction(&scenario)));
    json_object_set_new(point, "warnings", json_of_warnings(&warnings));
    add_long_run(point, trials);
    return point;
}

json_t *sweep_report_begin(const struct sweep_grid *grid)
{
    json_t *vary = json_array();

    for (size_t i = 0; i < grid->axis_count; i++)
        json_array_append(vary, grid->axes[i].json);
    json_t *report =
        json_pack("{sn so so s[] s[]}", "result", "camera",
                  grid->camera_axis ? json_null() : json_of_text(grid->bases->camera.name), "vary",
                  vary, "points", "warnings");
    sweep_names_add_json(&grid->names, report);
    return report;
}

bool sweep_run(const struct sweep_work *work, json_t *report, struct error *error)
{
    size_t point_count = shard_size(work->shard, work->grid->point_count);
    struct queue queue = {work, calloc(point_count + 1, sizeof(struct trial[VARIANTS])),
                          point_count * VARIANTS};

    if (!queue.trials)
        return error_set(error, "out of memory");
    threads_run(work->jobs < queue.count ? work->jobs : (unsigned)queue.count, take_trials, &queue);
    for (size_t n = 0; n < point_count; n++)
        json_array_append_new(
            json_object_get(report, "points"),
            point_json(work->grid, shard_item(work->shard, n), &queue.trials[n * VARIANTS]));
    sweep_conclude(report);

    for (size_t i = 0; i < queue.count; i++) {
        free(queue.trials[i].failure);
        json_decref(queue.trials[i].long_run);
    }
    free(queue.trials);
    return !queue.exhausted || error_set(error, "out of memory; try fewer --jobs");
}

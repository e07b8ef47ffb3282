/* Arranges what a calibration found as one JSON object. */
#include <math.h>

#include "models/edmac/registers.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/output/report/json.h"
#include "sim/tools/calibrate/calibrate_report.h"

/* A value is pinned down if the highest that agrees is at most this many times the lowest. */
#define PINNED_RATIO 1.15

static json_t *side_json(const struct transfer *side)
{
    return geometry_bytes(&side->geometry) > 0 ? json_of_text(geometry_format(&side->geometry).text)
                                               : json_null();
}

static json_t *transfer_json(const struct measurement *measurement, unsigned digic)
{
    return json_pack("{so so si}", "read", side_json(&measurement->read), "write",
                     side_json(&measurement->write), "mode",
                     (int)mode_of_flags(measurement_last_side(measurement)->flags, digic));
}

static json_t *speed_json(double mb_per_s)
{
    return json_of_decimal(mb_per_s, 3);
}

static json_t *notes_json(const struct measurement *measurement)
{
    json_t *notes = json_object();

    for (size_t i = 0; i < measurement->note_count; i++)
        json_object_set_new(notes, measurement->notes[i].name,
                            json_of_text(measurement->notes[i].text));
    return notes;
}

static json_t *measurement_json(const struct calibrate_request *request,
                                const struct calibrate_result *result, size_t row)
{
    const struct measurement *measurement = &request->measurements.items[row];
    const struct comparison *comparison = &result->comparisons[row];
    double left_out = result->left_out_mb_per_s[row];
    json_t *json = json_pack("{so si}", "file", json_of_text(measurement->file), "line",
                             (int)measurement->line);

    json_object_update_new(json, transfer_json(measurement, request->space.camera.digic));
    json_object_update_new(
        json,
        json_pack("{ss so so so so so sb so so}", "kind", measurement_kind_names[measurement->kind],
                  "tolerance_percent", json_of_decimal(measurement->tolerance_percent, 3),
                  "measured_mb_per_s", speed_json(measurement->mb_per_s), "simulated_mb_per_s",
                  speed_json(comparison->mb_per_s), "simulated_mb_per_s_low",
                  speed_json(comparison->low_mb_per_s), "simulated_mb_per_s_high",
                  speed_json(comparison->high_mb_per_s), "agrees", comparison->agrees,
                  "left_out_mb_per_s", left_out > 0 ? speed_json(left_out) : json_null(), "notes",
                  notes_json(measurement)));
    return json;
}

static json_t *knob_json(const struct space *space, enum knob knob, double value)
{
    struct knob_text text = space_format(space, knob, value);
    return knob_is_choice(knob) ? json_string(text.text)
                                : json_loads(text.text, JSON_DECODE_ANY, NULL);
}

static bool pool_has(const struct pool *pool, enum knob knob, double value)
{
    for (size_t i = 0; i < pool->count; i++)
        if (pool->items[i].candidate.point.of[knob] == value)
            return true;
    return false;
}

static bool is_narrow(enum knob knob, double low, double high)
{
    return knob_is_choice(knob) ? low == high : high <= PINNED_RATIO * low;
}

/* Over all the profiles that were found to agree, not only those that were kept. */
static json_t *value_json(const struct space *space, const struct calibrate_result *result,
                          enum knob knob)
{
    double best = result->fits[0].candidate.point.of[knob], low = best, high = best;
    json_t *json = json_pack("{so}", "best", knob_json(space, knob, best));

    for (size_t i = 0; i < result->pool.count; i++) {
        low = fmin(low, result->pool.items[i].candidate.point.of[knob]);
        high = fmax(high, result->pool.items[i].candidate.point.of[knob]);
    }
    if (knob_is_choice(knob)) {
        json_t *choices = json_array();
        for (size_t choice = 0; choice <= (size_t)high; choice++)
            if (pool_has(&result->pool, knob, (double)choice))
                json_array_append_new(choices, knob_json(space, knob, (double)choice));
        json_object_set_new(json, "choices", choices);
    } else {
        json_object_set_new(json, "low", knob_json(space, knob, low));
        json_object_set_new(json, "high", knob_json(space, knob, high));
    }
    /* Where a limit of the search holds a value, the data does not. */
    bool is_pinned =
        is_narrow(knob, low, high) && !is_narrow(knob, space->low.of[knob], space->high.of[knob]);
    json_object_set_new(json, "pinned", json_boolean(is_pinned));
    return json;
}

static json_t *advice_json(const struct calibrate_result *result, unsigned digic)
{
    const struct advice *advice = &result->advice;
    json_t *json = transfer_json(&result->probes.items[advice->probe], digic);

    json_object_update_new(json, json_pack("{so so so so}", "mb_per_s_low",
                                           speed_json(advice->low_mb_per_s), "mb_per_s_high",
                                           speed_json(advice->high_mb_per_s), "spread_now",
                                           json_of_decimal(advice->spread_now, 2), "spread_after",
                                           json_of_decimal(advice->spread_after, 2)));
    return json;
}

static json_t *conflicts_json(const struct conflicts *conflicts)
{
    json_t *all = json_array();

    for (size_t i = 0; i < conflicts->count; i++) {
        json_t *rows = json_array();
        for (size_t row = 0; row < MEASUREMENTS_MAX; row++)
            if (conflicts->items[i].has[row])
                json_array_append_new(rows, json_integer((json_int_t)row));
        json_array_append_new(all, rows);
    }
    return all;
}

json_t *calibrate_json(const struct calibrate_request *request,
                       const struct calibrate_result *result)
{
    const struct camera *camera = &request->space.camera;
    json_t *measurements = json_array(), *values = json_object();

    for (size_t row = 0; row < request->measurements.count; row++)
        json_array_append_new(measurements, measurement_json(request, result, row));
    for (enum knob knob = 0; result->agrees && knob < KNOB_COUNT; knob++)
        json_object_set_new(values, knob_name(knob), value_json(&request->space, result, knob));
    return json_pack("{ss so sI sI sI so so so so}", "result", result->agrees ? "pass" : "conflict",
                     "camera", json_of_text(camera->name), "seed", (json_int_t)request->seed,
                     "profiles_found", (json_int_t)result->pool.count, "fits",
                     (json_int_t)result->fit_count, "measurements", measurements, "values", values,
                     "measure_next",
                     result->agrees ? advice_json(result, camera->digic) : json_null(), "conflicts",
                     conflicts_json(&result->conflicts));
}

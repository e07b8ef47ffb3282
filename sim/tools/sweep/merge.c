/* Joins the reports of a sweep's shards. */
#include "sim/tools/sweep/merge.h"

#include <string.h>

#include "sim/core/check/failure.h"
#include "sim/tools/sweep/sweep_grid.h"

static json_t *axes_of(const json_t *shard)
{
    return json_object_get(json_object_get(shard, "shard"), "vary");
}

bool sweep_is_shard(const json_t *report)
{
    return axes_of(report) != NULL;
}

/* 0 if these are not the axes of a sweep. */
static size_t count_points(json_t *vary)
{
    json_t *axis;
    size_t count = json_array_size(vary) > 0 && json_array_size(vary) <= SWEEP_AXES_MAX;

    for (size_t i = 0; (axis = json_array_get(vary, i)); i++) {
        count *= sweep_value_count(axis);
        if (count > SWEEP_POINTS_MAX)
            return 0;
    }
    return count;
}

static bool is_verdict(const char *name)
{
    for (enum verdict verdict = VERDICT_PASS; verdict <= VERDICT_INTERRUPTED; verdict++)
        if (strcmp(name, verdict_name(verdict)) == 0)
            return true;
    return false;
}

static bool has_figures(json_t *point)
{
    const char *text;
    json_t *warnings;
    double number;
    int whole;

    return json_unpack(point, "{ss ss sb si si so}", "result", &text, "limit", &text, "prediction",
                       &whole, "profiles", &whole, "profiles_passed", &whole, "warnings",
                       &warnings) == 0 &&
           (!sweep_point_passed(point) ||
            json_unpack(point, "{sF sF sF}", "mb_per_s", &number, "mb_per_s_low", &number,
                        "mb_per_s_high", &number) == 0);
}

static bool is_point(json_t *point, const json_t *vary, size_t number)
{
    for (size_t i = json_array_size(vary); i-- > 0;) {
        const json_t *axis = json_array_get(vary, i);
        size_t value_count = sweep_value_count(axis);
        if (sweep_value_index(axis, point) != number % value_count)
            return false;
        number /= value_count;
    }
    return is_verdict(member_text(point, "result")) && has_figures(point);
}

/* Shards take the points in turn. */
static bool interleave(json_t *const *shards, size_t count, json_t *points, struct error *error)
{
    json_t *vary = axes_of(shards[0]);
    size_t total = count_points(vary);

    /* One more round shows that no shard has a point too many. */
    for (size_t number = 0; number < total + count; number++) {
        size_t index = number % count;
        json_t *point = member_at(shards[index], "points", number / count);

        if (total == 0 || !json_equal(json_object_get(shards[index], "vary"), vary) ||
            (number < total ? !is_point(point, vary, number) : point != NULL))
            return error_set(
                error, "shard %zu/%zu is damaged: it lacks its points, or has others; run it again",
                index + 1, count);
        if (strcmp(member_text(point, "result"), verdict_name(VERDICT_INTERRUPTED)) == 0)
            return error_set(error, "shard %zu/%zu was interrupted; run it again", index + 1,
                             count);
        if (point)
            json_array_append(points, point);
    }
    return true;
}

static bool is_of_a_point(const json_t *shard, const json_t *warning)
{
    const json_t *point, *own;

    for (size_t i = 0; (point = member_at(shard, "points", i)); i++)
        for (size_t j = 0; (own = member_at(point, "warnings", j)); j++)
            if (json_equal(own, warning))
                return true;
    return false;
}

/* Every shard has the same warnings about the options. */
static void keep_warnings_of_input(json_t *report, const json_t *shard)
{
    json_t *warning;

    for (size_t i = 0, kept = 0; (warning = member_at(shard, "warnings", i)); i++)
        if (!is_of_a_point(shard, warning))
            json_array_insert(json_object_get(report, "warnings"), kept++, warning);
}

json_t *sweep_merge(json_t *const *shards, size_t count, struct error *error)
{
    json_t *report = json_copy(shards[0]), *points = json_array();

    json_object_del(report, "shard");
    json_object_set_new(report, "points", points);
    if (!interleave(shards, count, points, error)) {
        json_decref(report);
        return NULL;
    }
    sweep_conclude(report);
    keep_warnings_of_input(report, shards[0]);
    return report;
}

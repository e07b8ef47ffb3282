/* Builds a sweep's report as JSON. */
#include "sim/tools/sweep/sweep_report.h"

#include <string.h>

static const char *text_of(const json_t *string)
{
    return json_is_string(string) ? json_string_value(string) : "";
}

const char *member_text(const json_t *object, const char *key)
{
    return text_of(json_object_get(object, key));
}

double member_number(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

json_t *member_at(const json_t *object, const char *key, size_t index)
{
    return json_array_get(json_object_get(object, key), index);
}

size_t sweep_value_count(const json_t *axis)
{
    return json_array_size(json_object_get(axis, "values"));
}

size_t sweep_value_index(const json_t *axis, const json_t *point)
{
    const json_t *own = json_object_get(point, member_text(axis, "key"));
    size_t index = 0;

    while (index < sweep_value_count(axis) && !json_equal(member_at(axis, "values", index), own))
        index++;
    return index;
}

const char *sweep_label(const json_t *axis, size_t value_index)
{
    return text_of(member_at(axis, "labels", value_index));
}

bool sweep_point_has_member(const char *key)
{
    static const char *const members[] = {
        "result",     "mb_per_s", "mb_per_s_low",        "mb_per_s_high", "limit",
        "prediction", "profiles", "profiles_passed",     "failure",       "warnings",
        "keeps_up",   "stages",   "first_dropped_frame",
    };
    for (size_t i = 0; i < COUNT_OF(members); i++)
        if (strcmp(key, members[i]) == 0)
            return true;
    return false;
}

bool sweep_point_predicted(const json_t *point)
{
    return json_is_true(json_object_get(point, "prediction"));
}

bool sweep_point_passed(const json_t *point)
{
    return strcmp(member_text(point, "result"), "pass") == 0;
}

bool sweep_point_has_rate(const json_t *point)
{
    return json_is_boolean(json_object_get(point, "keeps_up"));
}

bool sweep_has_rate(const json_t *report)
{
    const json_t *point;

    for (size_t i = 0; (point = member_at(report, "points", i)); i++)
        if (sweep_point_has_rate(point))
            return true;
    return false;
}

const json_t *sweep_slowest_stage(const json_t *point)
{
    const json_t *stage, *slowest = member_at(point, "stages", 0);

    for (size_t i = 1; (stage = member_at(point, "stages", i)); i++)
        if (member_number(stage, "load_percent") > member_number(slowest, "load_percent"))
            slowest = stage;
    return slowest;
}

const json_t *sweep_first_failure(const json_t *report)
{
    const json_t *point;

    for (size_t i = 0; (point = member_at(report, "points", i)); i++)
        if (!sweep_point_passed(point))
            break;
    return point;
}

const json_t *sweep_find_warning(const json_t *warnings, const char *code)
{
    const json_t *warning;

    for (size_t i = 0; (warning = json_array_get(warnings, i)); i++)
        if (strcmp(member_text(warning, "code"), code) == 0)
            break;
    return warning;
}

void sweep_conclude(json_t *report)
{
    const json_t *failed = sweep_first_failure(report);
    json_t *gathered = json_array(), *point, *warning;

    for (size_t i = 0; (point = member_at(report, "points", i)); i++)
        for (size_t j = 0; (warning = member_at(point, "warnings", j)); j++)
            if (!sweep_find_warning(gathered, member_text(warning, "code")))
                json_array_append(gathered, warning);
    json_object_set_new(report, "warnings", gathered);
    json_object_set_new(report, "result",
                        json_string(failed ? member_text(failed, "result") : "pass"));
}

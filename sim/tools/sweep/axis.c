/* Reads one --vary into its keys and values. */
#include "sim/tools/sweep/axis.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "models/min_max.h"
#include "sim/base/remarks.h"
#include "sim/base/text/expression.h"
#include "sim/base/text/number.h"
#include "sim/output/report/json.h"
#include "sim/tools/sweep/key_numbers.h"
#include "sim/tools/sweep/sweep_keys.h"

#define SPACES " \t\r\n"

/* Cuts the next item off `*rest`, which ends as NULL. A separator within braces is kept. */
static char *cut_item(char **rest, char separator)
{
    char *item = *rest + strspn(*rest, SPACES), *end = item;

    for (int depth = 0; *end && (*end != separator || depth > 0); end++)
        depth += (*end == '{') - (*end == '}');
    *rest = *end ? end + 1 : NULL;
    while (end > item && strchr(SPACES, end[-1]))
        end--;
    *end = '\0';
    return item;
}

static bool cut_keys(struct sweep_axis *axis, char *text, struct error *error)
{
    while (text) {
        if (axis->key_count == AXIS_KEYS_MAX)
            return error_set(error, "that is more than %d keys; give fewer", AXIS_KEYS_MAX);
        axis->keys[axis->key_count] = cut_item(&text, '+');
        if (!*axis->keys[axis->key_count++])
            return error_set(error, "key %zu is empty; write KEY=V1,V2,...", axis->key_count);
    }
    return true;
}

/* Keys that are joined take the values that all of them take. */
static enum number_kind numbers_of(const struct sweep_axis *axis)
{
    enum number_kind kind = NUMBERS_DECIMAL;
    for (size_t i = 0; i < axis->key_count; i++)
        kind = max_u32(kind, key_numbers(axis->keys[i]));
    return kind;
}

static bool add_range(struct sweep_axis *axis, const char *text, struct error *error)
{
    struct range range;
    if (!range_parse(text, numbers_of(axis), &range, error))
        return false;
    if (range.count > AXIS_VALUES_MAX - axis->count)
        return error_set(error,
                         "%s makes %" PRIu64 " values, and the limit is %d; use a larger :STEP",
                         excerpt_of(text).text, axis->count + range.count, AXIS_VALUES_MAX);
    for (size_t i = 0; i < range.count; i++, axis->count++) {
        axis->range_labels[axis->count] = range_label(&range, i);
        axis->labels[axis->count] = axis->range_labels[axis->count].text;
    }
    return true;
}

static bool cut_values(struct sweep_axis *axis, char *text, struct error *error)
{
    while (text) {
        const char *item = cut_item(&text, ',');
        if (axis->count == AXIS_VALUES_MAX)
            return error_set(error, "that is more than %d values; give fewer", AXIS_VALUES_MAX);
        if (!*item)
            return error_set(error, "value %zu is empty; write KEY=V1,V2,...", axis->count + 1);
        if (numbers_of(axis) == NUMBERS_NONE || !range_is_meant(item))
            axis->labels[axis->count++] = item;
        else if (!add_range(axis, item, error))
            return false;
    }
    return true;
}

/* 24000/1001 is 23 for a key that takes whole numbers, but not for a frame rate. */
static json_t *value_json(const char *label, enum number_kind kind)
{
    struct error unused;
    int64_t integer;
    double decimal;
    bool is_decimal = number_parse_decimal(label, -DBL_MAX, DBL_MAX, &decimal, &unused);

    if (number_parse_integer(label, INT64_MIN, INT64_MAX, &integer, &unused) &&
        !(kind == NUMBERS_DECIMAL && is_decimal && decimal != (double)integer))
        return json_integer(integer);
    return is_decimal ? json_real(decimal) : json_of_text(label);
}

static bool describe_values(struct sweep_axis *axis, struct error *error)
{
    json_t *values = json_object_get(axis->json, "values");

    for (size_t i = 0; i < axis->count; i++) {
        const char *label = axis->labels[i];
        json_array_append_new(json_object_get(axis->json, "labels"), json_of_text(label));
        json_array_append_new(values, sweep_axis_is_camera(axis)
                                          ? json_of_text(label)
                                          : value_json(label, numbers_of(axis)));
        for (size_t before = 0; before < i; before++)
            if (json_equal(json_array_get(values, before), json_array_get(values, i)))
                return error_set(error, "%s and %s are the same value; keep one",
                                 axis->labels[before], label);
    }
    return true;
}

bool sweep_axis_parse(struct sweep_axis *axis, const char *text, struct error *error)
{
    *axis = (struct sweep_axis){.text = strdup(text)};
    char *values = axis->text;

    if (!values)
        return error_set(error, "out of memory");
    char *keys = cut_item(&values, '=');
    if (!values)
        return error_set(error, "'%s' has no values; write KEY=V1,V2,...", text);
    axis->json = json_pack("{so s[] s[]}", "key", json_of_text(keys), "values", "labels");
    if (!cut_keys(axis, keys, error))
        return false;
    if (!cut_values(axis, values, error))
        return error_at(error, "%s", axis->keys[0]);

    /* Each point makes the remarks on its own values. */
    struct warnings *collected = remarks_collect(NULL);
    bool described = describe_values(axis, error);
    remarks_collect(collected);
    return described || error_at(error, "%s", axis->keys[0]);
}

void sweep_axis_destroy(struct sweep_axis *axis)
{
    json_decref(axis->json);
    free(axis->text);
}

bool sweep_axis_is_camera(const struct sweep_axis *axis)
{
    return axis->key_count == 1 && strcasecmp(axis->keys[0], SWEEP_CAMERA_KEY) == 0;
}

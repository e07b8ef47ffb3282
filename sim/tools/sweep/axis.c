/* Reads one --vary into its keys and values. */
#include "sim/tools/sweep/axis.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "sim/base/text/number.h"
#include "sim/output/report/json.h"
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

static bool cut_all(char *text, char separator, const char *what, const char **items, size_t most,
                    size_t *count, struct error *error)
{
    while (text) {
        if (*count == most)
            return error_set(error, "that is more than %zu %ss; give fewer", most, what);
        items[*count] = cut_item(&text, separator);
        if (!*items[(*count)++])
            return error_set(error, "%s %zu is empty; write KEY=V1,V2,...", what, *count);
    }
    return true;
}

static json_t *value_json(const char *label)
{
    struct error unused;
    int64_t integer;
    double decimal;

    bool is_decimal = number_parse_decimal(label, -DBL_MAX, DBL_MAX, &decimal, &unused);
    /* As a C expression, 24000/1001 would be 23. */
    bool is_fraction = is_decimal && strchr(label, '/') && decimal != trunc(decimal);
    if (!is_fraction && number_parse_integer(label, INT64_MIN, INT64_MAX, &integer, &unused))
        return json_integer(integer);
    if (is_decimal)
        return json_real(decimal);
    return json_of_text(label);
}

static bool describe_values(struct sweep_axis *axis, struct error *error)
{
    json_t *values = json_object_get(axis->json, "values");

    for (size_t i = 0; i < axis->count; i++) {
        const char *label = axis->labels[i];
        json_array_append_new(json_object_get(axis->json, "labels"), json_of_text(label));
        json_array_append_new(values,
                              sweep_axis_is_camera(axis) ? json_of_text(label) : value_json(label));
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
    if (!cut_all(keys, '+', "key", axis->keys, AXIS_KEYS_MAX, &axis->key_count, error))
        return false;
    return (cut_all(values, ',', "value", axis->labels, AXIS_VALUES_MAX, &axis->count, error) &&
            describe_values(axis, error)) ||
           error_at(error, "%s", axis->keys[0]);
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

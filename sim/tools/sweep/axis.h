/* One --vary: a key, or several that change together, and their values. */
#pragma once

#include <jansson.h>

#include "sim/base/error.h"
#include "sim/tools/sweep/range.h"

#define AXIS_KEYS_MAX   8
#define AXIS_VALUES_MAX 1000

struct sweep_axis {
    const char *keys[AXIS_KEYS_MAX];
    size_t key_count;
    const char
        *labels[AXIS_VALUES_MAX]; /* the values as they were typed, or as a range gave them */
    size_t count;
    json_t *json; /* its element of the report's `vary` */

    /* What the pointers above point into. */
    char *text;
    struct range_label range_labels[AXIS_VALUES_MAX];
};

/* KEY[+KEY...]=V1,V2,..., where a value may be a range. Destroy it, even if this fails. */
bool sweep_axis_parse(struct sweep_axis *axis, const char *text, struct error *error);
void sweep_axis_destroy(struct sweep_axis *axis);

bool sweep_axis_is_camera(const struct sweep_axis *axis);

/* One --vary: a key, or several that change together, and their values. */
#pragma once

#include <jansson.h>

#include "sim/base/error.h"

#define AXIS_KEYS_MAX   8
#define AXIS_VALUES_MAX 1000

struct sweep_axis {
    const char *keys[AXIS_KEYS_MAX];
    size_t key_count;
    const char *labels[AXIS_VALUES_MAX]; /* the values as they were typed */
    size_t count;
    json_t *json; /* its element of the report's `vary` */
    char *text;   /* what the pointers above point into */
};

/* KEY[+KEY...]=V1,V2,... Destroy the axis afterwards, even if this fails. */
bool sweep_axis_parse(struct sweep_axis *axis, const char *text, struct error *error);
void sweep_axis_destroy(struct sweep_axis *axis);

bool sweep_axis_is_camera(const struct sweep_axis *axis);

/* The names in a sweep's geometries: which are varied, which stay fixed, and which nothing uses. */
#pragma once

#include <jansson.h>

#include "sim/input/geometry/definitions.h"

/* Start with zeros. */
struct sweep_names {
    struct definitions seen; /* with the value that each first had; `is_used` at any point */
    bool changes[DEFINITIONS_MAX];
};

/* Call it with the names of each point. */
void sweep_names_note(struct sweep_names *names, const struct definitions *of_point);
/* `name` may be spelt with "->" or ".". */
bool sweep_names_use(const struct sweep_names *names, const char *name);
/* Adds "names": those that are used, and have one value at every point. */
void sweep_names_add_json(const struct sweep_names *names, json_t *report);

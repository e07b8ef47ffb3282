/* The values that the names in a geometry had, for a report. */
#pragma once

#include <jansson.h>
#include <stdio.h>

#include "sim/input/geometry/definitions.h"

/* Both do nothing if no name was used. */
void names_print(FILE *stream, const struct definitions *definitions);
void names_add_json(json_t *report, const struct definitions *definitions);

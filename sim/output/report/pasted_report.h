/* The address, flags and direction that came with a geometry, for a report. */
#pragma once

#include <jansson.h>
#include <stdio.h>

#include "sim/input/geometry/reading.h"

/* Both do nothing if nothing came with it. */
void pasted_print(FILE *stream, const struct pasted_values *pasted);
void pasted_add_json(json_t *report, const struct pasted_values *pasted);

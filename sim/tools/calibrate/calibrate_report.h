/* What a calibration leaves: a profile, and a report for people or for programs. */
#pragma once

#include <jansson.h>
#include <stdio.h>

#include "sim/tools/calibrate/calibrate.h"

/* docs/calibration.md describes it. */
json_t *calibrate_json(const struct calibrate_request *request,
                       const struct calibrate_result *result);
/* From that JSON alone. */
void calibrate_write_text(const json_t *report, FILE *stream);
void calibrate_write_profile(const struct calibrate_request *request,
                             const struct calibrate_result *result, FILE *stream);

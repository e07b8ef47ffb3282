/* The speeds in an activity log, as measurements for a calibration. */
#pragma once

#include "models/camera.h"
#include "sim/base/text/text_reader.h"
#include "sim/base/warnings.h"
#include "sim/input/measurement/measurement.h"

/* Whether the line is one of an activity log, which tells that from a CSV. */
bool activity_has_line(const struct text_line *line);

/* Adds each geometry's highest floor, for the widest mode. Refuses a log that times nothing. */
bool activity_measurements(struct text_reader *reader, const struct camera *camera,
                           struct measurements *all, struct warnings *warnings,
                           struct error *error);

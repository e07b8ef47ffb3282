/* The speeds in an activity log, as measurements for a calibration. */
#pragma once

#include "models/camera.h"
#include "sim/base/text/text_reader.h"
#include "sim/base/warnings.h"
#include "sim/input/activity/activity_line.h"
#include "sim/input/measurement/measurement.h"

/* Its samples tell an activity log from a CSV. */
enum activity_line_kind activity_kind_of_line(const struct text_line *line);

/* Adds each geometry's highest floor, for the widest mode. Refuses a log that times nothing. */
bool activity_measurements(struct text_reader *reader, const struct camera *camera,
                           struct measurements *all, struct warnings *warnings,
                           struct error *error);

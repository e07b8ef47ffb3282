/* Measurements from a file of either kind: a CSV, or an activity log. */
#pragma once

#include "models/camera.h"
#include "sim/base/warnings.h"
#include "sim/input/measurement/measurement.h"

/* "-" is standard input. */
bool measurement_file_read(struct measurements *all, const char *path, const struct camera *camera,
                           struct warnings *warnings, struct error *error);

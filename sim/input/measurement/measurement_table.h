/* Measurements from a CSV file. docs/calibration.md gives its columns. */
#pragma once

#include "models/camera.h"
#include "sim/base/text/text_reader.h"
#include "sim/base/warnings.h"
#include "sim/input/measurement/measurement.h"

/* Adds one for each row. The camera decides which geometries and modes there are. */
bool measurement_table_read(struct measurements *all, struct text_reader *reader,
                            const struct camera *camera, struct warnings *warnings,
                            struct error *error);

/* What `edmacsim calibrate` adds to a profile: the sections [fit N] and [measured N]. */
#pragma once

#include "models/camera.h"
#include "sim/base/text/ini_file.h"

#define FIT_SECTION      "fit"
#define MEASURED_SECTION "measured"

bool section_is_of_calibration(const char *section);
/* Replaces the calibration if the file has such sections. Its generation is then still 0. */
bool calibration_read(const struct ini_file *file, struct calibration *calibration,
                      struct error *error);

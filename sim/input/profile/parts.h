/* The built-in SDRAM parts, and their ratings. */
#pragma once

#include "models/camera.h"
#include "sim/base/warnings.h"

/* Sets every value that the part fixes, and leaves the wiring as it is. */
bool part_load(const char *name, struct camera *camera, struct error *error);
/* Warns if the camera's SDRAM has the name of a built-in part, and breaks its timings. */
void part_warn(const struct camera *camera, struct warnings *warnings);

/* A mode as users type it. */
#pragma once

#include "models/camera.h"
#include "sim/base/error.h"

/* "2", "4", "8" or "16" to the usual flags word. Refuses a mode that the camera lacks. */
bool mode_parse(const char *text, const struct camera *camera, uint32_t *flags,
                struct error *error);

/* Refusals of a log that cannot be from the camera that was named. Each gives false. */
#pragma once

#include "models/camera.h"
#include "sim/base/error.h"

/* The format gives the reason. */
bool other_camera(struct error *error, const char *format, ...) PRINTF_LIKE(2);
bool other_camera_channel(const struct camera *camera, unsigned channel, struct error *error);
/* For a producer, such as "the activity log", that only the simulated generations have. */
bool other_camera_producer(const struct camera *camera, const char *producer, struct error *error);

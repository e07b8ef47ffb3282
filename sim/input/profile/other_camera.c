/* Words the refusal of another camera's log. */
#include "sim/input/profile/other_camera.h"

#include <stdarg.h>
#include <stdio.h>

#include "models/edmac/generation.h"

bool other_camera(struct error *error, const char *format, ...)
{
    char reason[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof(reason), format, arguments);
    va_end(arguments);
    return error_set(
        error, "this log is not from that camera: %s. Name the log's camera with --camera", reason);
}

bool other_camera_channel(const struct camera *camera, unsigned channel, struct error *error)
{
    return other_camera(error, "the %s has no channel %u", camera->name, channel);
}

bool other_camera_producer(const struct camera *camera, const char *producer, struct error *error)
{
    return other_camera(error, "%s exists only up to DIGIC %u, and the %s has DIGIC %u", producer,
                        generation_stand_in(camera->digic)->digic, camera->name, camera->digic);
}

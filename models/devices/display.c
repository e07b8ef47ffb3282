/* A display: it takes a line every line time, and cannot wait. */
#include "models/devices/paced_device.h"

enum {
    LINE_BYTES,
    LINE_TIME_PS,
    FIFO_BYTES,
};

static const struct setting_spec specs[] = {LINE_SETTINGS, FIFO_SETTING, {0}};

static struct paced_device *create(const struct settings *settings, const struct camera *camera)
{
    struct paced_device *device = paced_device_create(sizeof(*device), line_bytes_per_ps(settings),
                                                      settings->of[FIFO_BYTES], camera);
    if (!device)
        return NULL;
    device->can_wait = false;
    device->line_bytes = (uint32_t)settings->of[LINE_BYTES];
    return device;
}

static struct frame_size frame_size(const struct settings *settings)
{
    return (struct frame_size){(uint32_t)settings->of[LINE_BYTES]};
}

const struct stream_kind display_kind = {
    .info = {"display", specs},
    .bytes_per_ps = line_bytes_per_ps,
    .create = create,
    .frame_size = frame_size,
};

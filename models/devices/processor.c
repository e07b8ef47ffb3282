/* The two ends of a block that works at a set rate and can wait, such as the JPEG core. */
#include "models/devices/paced_device.h"
#include "models/memory/pattern.h"

enum {
    BYTES_PER_SECOND,
    FIFO_BYTES,
};

static const struct setting_spec specs[] = {RATE_SETTING(SETTING_REQUIRED), FIFO_SETTING, {0}};

/* Each frame has a stretch of the pattern to itself, far from the one that RAM uses. */
#define STRETCH_BITS 40

static void fill(struct paced_device *device, uint8_t *bytes, uint32_t count)
{
    pattern_fill(((uint64_t)device->frames << STRETCH_BITS) + device->moved_bytes, bytes, count);
}

static struct paced_device *create_consumer(const struct settings *settings,
                                            const struct camera *camera)
{
    return paced_device_create(sizeof(struct paced_device), rate_bytes_per_ps(settings),
                               settings->of[FIFO_BYTES], camera);
}

static struct paced_device *create_producer(const struct settings *settings,
                                            const struct camera *camera)
{
    struct paced_device *device = create_consumer(settings, camera);
    if (device)
        device->fill = fill;
    return device;
}

const struct stream_kind consumer_kind = {
    .info = {"consumer", specs},
    .bytes_per_ps = rate_bytes_per_ps,
    .create = create_consumer,
};

const struct stream_kind producer_kind = {
    .info = {"producer", specs},
    .is_source = true,
    .bytes_per_ps = rate_bytes_per_ps,
    .create = create_producer,
};

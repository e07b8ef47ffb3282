/* The timing that all devices with a steady rate share. */
#include "models/devices/paced_device.h"

#include <stdlib.h>

#include "models/min_max.h"

static uint64_t due_bytes(const struct paced_device *device, uint64_t time_ps)
{
    double gained_bytes = (double)(int64_t)(time_ps - device->since_ps) * device->bytes_per_ps;
    return min_u64(device->due_then_bytes + (uint64_t)(int64_t)gained_bytes, device->frame_bytes);
}

/* The two extra picoseconds make up for rounding. */
uint64_t paced_due_ps(const struct paced_device *device, uint64_t bytes)
{
    double wait_ps = (double)(int64_t)(bytes - device->due_then_bytes) / device->bytes_per_ps;
    return device->since_ps + (uint64_t)(int64_t)wait_ps + 2;
}

uint64_t paced_backlog_bytes(const struct paced_device *device, uint64_t time_ps)
{
    return due_bytes(device, time_ps) - device->moved_bytes;
}

uint64_t paced_deadline_ps(const struct paced_device *device)
{
    uint64_t fatal_bytes = device->moved_bytes + device->fifo_bytes + 1;
    return fatal_bytes > device->frame_bytes ? UINT64_MAX : paced_due_ps(device, fatal_bytes);
}

static uint32_t ready_bytes(struct stream_device *stream, uint64_t now_ps, uint32_t wanted_bytes,
                            uint64_t *retry_ps)
{
    (void)wanted_bytes;
    struct paced_device *device = (struct paced_device *)stream;
    uint64_t load_bytes = min_u64(device->load_bytes, device->frame_bytes - device->moved_bytes);
    uint64_t backlog_bytes = paced_backlog_bytes(device, now_ps);
    if (backlog_bytes < load_bytes) {
        *retry_ps = paced_due_ps(device, device->moved_bytes + load_bytes);
        return 0;
    }
    if (backlog_bytes > device->fifo_bytes && device->can_wait) {
        device->waited_bytes += backlog_bytes - device->fifo_bytes;
        backlog_bytes = device->fifo_bytes;
        device->since_ps = now_ps;
        device->due_then_bytes = device->moved_bytes + backlog_bytes;
    }
    /* One that cannot wait has lost the rest, and must not hide that by handing it over. */
    return backlog_bytes > device->fifo_bytes ? 0 : (uint32_t)backlog_bytes;
}

static void move(struct stream_device *stream, uint64_t now_ps, uint8_t *bytes, uint32_t count)
{
    (void)now_ps;
    struct paced_device *device = (struct paced_device *)stream;
    if (device->fill)
        device->fill(device, bytes, count);
    device->moved_bytes += count;
}

/* A channel that starts during a frame gets the stream from where it is. */
static void start(struct stream_device *stream, uint64_t now_ps, uint64_t bytes)
{
    struct paced_device *device = (struct paced_device *)stream;
    if (device->moved_bytes == device->frame_bytes) {
        device->wanted_bytes = device->moved_bytes = device->due_then_bytes = 0;
        device->since_ps = now_ps;
        device->frames++;
    }
    device->wanted_bytes = max_u64(device->wanted_bytes, device->moved_bytes + bytes);
    device->frame_bytes = device->own_frame_bytes ? device->own_frame_bytes : device->wanted_bytes;
}

/* The places that RATE_SETTING and LINE_SETTINGS take at the start of a table. */
enum {
    BYTES_PER_SECOND,
};
enum {
    LINE_BYTES,
    LINE_TIME_PS,
};

double rate_bytes_per_ps(const struct settings *settings)
{
    return (double)settings->of[BYTES_PER_SECOND] / 1e12;
}

double line_bytes_per_ps(const struct settings *settings)
{
    return (double)settings->of[LINE_BYTES] / (double)settings->of[LINE_TIME_PS];
}

struct paced_device *paced_device_create(size_t size, double bytes_per_ps, int64_t fifo_bytes,
                                         const struct camera *camera)
{
    struct paced_device *device = calloc(1, size);
    if (!device)
        return NULL;
    device->stream = (struct stream_device){ready_bytes, move, start};
    device->bytes_per_ps = bytes_per_ps;
    device->can_wait = true;
    device->fifo_bytes = fifo_bytes ? (uint32_t)fifo_bytes : camera->bus.fifo_bytes;
    /* One half of the smaller FIFO is handed over while the other half fills. */
    device->load_bytes = (uint32_t)min_u64(device->fifo_bytes, camera->bus.fifo_bytes) / 2;
    return device;
}

/*
 * The end of a connection that works at a steady rate. Bytes fall due evenly from the start of a
 * transfer: a source has made them, or a sink has room for them. They are handed over in loads.
 * Once a FIFO's worth is outstanding the device waits, or fails if it cannot.
 */
#pragma once

#include "models/devices/stream_device.h"

struct paced_device {
    struct stream_device stream;
    double bytes_per_ps;
    uint32_t fifo_bytes, load_bytes;
    bool can_wait;
    uint32_t line_bytes;      /* of one that works in lines */
    uint64_t own_frame_bytes; /* 0 if a frame is as long as its channel's transfer */
    /* A source's next bytes, from `moved_bytes` on. NULL for a sink. */
    void (*fill)(struct paced_device *device, uint8_t *bytes, uint32_t count);

    /* Counted from the start of the frame */
    uint64_t frame_bytes, moved_bytes;
    uint64_t wanted_bytes; /* by the channel that takes most */
    uint64_t since_ps, due_then_bytes;
    uint32_t frames;       /* begun */
    uint64_t waited_bytes; /* what it would have moved while it waited, over all frames */
};

#define DEVICE_LINE_BYTES_MAX 32768

/* For the tables of settings. A FIFO of 0 bytes stands for the size of those on the bus. */
/* clang-format off */
#define FIFO_SETTING {"fifo_bytes", SETTING_SIZE, 64, 1 << 20, 0}
#define RATE_SETTING(usual) {"mb_per_s", SETTING_MILLIONTHS, MILLION / 100, 100000 * MILLION, usual}
#define LINE_SETTINGS \
    {"line_bytes", SETTING_INTEGER, 2, DEVICE_LINE_BYTES_MAX, SETTING_REQUIRED}, \
    {"line_time_us", SETTING_MILLIONTHS, MILLION / 100, 100000 * MILLION, SETTING_REQUIRED}
/* clang-format on */

/* The rate of a kind whose table starts with RATE_SETTING, and with LINE_SETTINGS. */
double rate_bytes_per_ps(const struct settings *settings);
double line_bytes_per_ps(const struct settings *settings);

/* `size` is that of the struct that it starts. A sink that can wait; NULL if out of memory. */
struct paced_device *paced_device_create(size_t size, double bytes_per_ps, int64_t fifo_bytes,
                                         const struct camera *camera);

/* What will be outstanding at that time, if nothing is moved before it. */
uint64_t paced_backlog_bytes(const struct paced_device *device, uint64_t time_ps);
/* When so many bytes of this frame are due. */
uint64_t paced_due_ps(const struct paced_device *device, uint64_t bytes);
/* When the backlog first exceeds the FIFO; UINT64_MAX if the frame ends sooner. */
uint64_t paced_deadline_ps(const struct paced_device *device);

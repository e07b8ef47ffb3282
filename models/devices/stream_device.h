/* A device at one end of a connection: a source of bytes, or a sink for them. */
#pragma once

#include "models/camera.h"
#include "models/settings.h"

struct stream_device {
    /*
     * How many bytes it could give or take now. If that is less than `wanted_bytes`, it also sets
     * `retry_ps` to when there will be more, or leaves it alone if there never will.
     */
    uint32_t (*ready_bytes)(struct stream_device *device, uint64_t now_ps, uint32_t wanted_bytes,
                            uint64_t *retry_ps);
    /* A source fills `bytes`; a sink takes them. */
    void (*move)(struct stream_device *device, uint64_t now_ps, uint8_t *bytes, uint32_t count);
    /* A channel on the connection starts a transfer of so many bytes. May be NULL. */
    void (*start)(struct stream_device *device, uint64_t now_ps, uint64_t bytes);
};

struct paced_device;

/* The frame of a device that works in lines, whatever its channel is set up for. */
struct frame_size {
    uint32_t line_bytes;
    uint32_t lines; /* 0 if it is not known */
};

struct stream_kind {
    struct kind_info info;
    bool is_source;
    double (*bytes_per_ps)(const struct settings *settings);
    /* The settings outlive it. free() disposes of it. NULL if out of memory. */
    struct paced_device *(*create)(const struct settings *settings, const struct camera *camera);
    struct frame_size (*frame_size)(const struct settings *settings); /* may be NULL */
};

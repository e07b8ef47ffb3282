/* A device at one end of a connection: a source of bytes, or a sink for them. */
#pragma once

#include <stdint.h>

struct stream_device {
    /*
     * How many bytes it could give or take now. If that is less than `wanted_bytes`, it also sets
     * `retry_ps` to when there will be more, or leaves it alone if there never will.
     */
    uint32_t (*ready_bytes)(struct stream_device *device, uint64_t now_ps, uint32_t wanted_bytes,
                            uint64_t *retry_ps);
    /* A source fills `bytes`; a sink takes them. */
    void (*move)(struct stream_device *device, uint64_t now_ps, uint8_t *bytes, uint32_t count);
};

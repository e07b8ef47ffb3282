/* The end of a connection that nothing describes: it feeds or drains at full speed. */
#pragma once

#include "models/devices/stream_device.h"

struct free_stream {
    struct stream_device device;
    uint64_t position; /* in the pattern that a source gives */
};

void free_source_init(struct free_stream *stream, unsigned connection);
void free_sink_init(struct free_stream *stream);

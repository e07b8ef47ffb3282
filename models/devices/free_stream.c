/* A device that feeds or drains a connection at full speed. */
#include "models/devices/free_stream.h"

#include "models/memory/pattern.h"

/* Each connection has a stretch of the pattern to itself, far from the one that RAM uses. */
#define STRETCH_BITS 56

static uint32_t always_ready(struct stream_device *device, uint64_t now_ps, uint32_t wanted_bytes,
                             uint64_t *retry_ps)
{
    (void)device, (void)now_ps, (void)wanted_bytes, (void)retry_ps;
    return UINT32_MAX;
}

static void give_pattern(struct stream_device *device, uint64_t now_ps, uint8_t *bytes,
                         uint32_t count)
{
    (void)now_ps;
    struct free_stream *stream = (struct free_stream *)device;
    pattern_fill(stream->position, bytes, count);
    stream->position += count;
}

static void drop(struct stream_device *device, uint64_t now_ps, uint8_t *bytes, uint32_t count)
{
    (void)device, (void)now_ps, (void)bytes, (void)count;
}

void free_source_init(struct free_stream *stream, unsigned connection)
{
    *stream = (struct free_stream){{always_ready, give_pattern, NULL},
                                   (connection + 1ull) << STRETCH_BITS};
}

void free_sink_init(struct free_stream *stream)
{
    *stream = (struct free_stream){{always_ready, drop, NULL}, 0};
}

/* Says whether a measurement of one transfer speaks for another. */
#include "models/edmac/traffic.h"

#include <stdlib.h>

#include "models/min_max.h"

/* From here on, the start and the end of a transfer hardly count. */
#define LARGE_BYTES (128 * 1024)
/* From here on, the ends of lines hardly count. */
#define LONG_LINE_BYTES 1024

static struct traffic_side side_of(const struct geometry *geometry)
{
    uint64_t bytes = geometry_bytes(geometry);
    if (bytes == 0)
        return (struct traffic_side){0};

    uint64_t line_bytes = max_u64(bytes / geometry_lines(geometry), 1);
    bool has_tiles = geometry->xn > 0, has_lines = geometry->yb > 0 || geometry->ya > 0;
    int64_t tile_skip = geometry->yn > 0 ? geometry->off2a : geometry->off2b;
    int64_t skip = has_lines ? (has_tiles ? geometry->off1a : geometry->off1b)
                             : (has_tiles ? tile_skip : geometry->off3);
    uint64_t pitch = max_u64((uint64_t)llabs((int64_t)line_bytes + skip), line_bytes);
    return (struct traffic_side){(uint32_t)min_u64(line_bytes, LONG_LINE_BYTES),
                                 (uint32_t)min_u64(100 * pitch / line_bytes, UINT32_MAX)};
}

struct traffic traffic_of(const struct geometry *read, const struct geometry *write, unsigned mode)
{
    uint64_t bytes = max_u64(geometry_bytes(read), geometry_bytes(write));
    return (struct traffic){mode, (uint32_t)min_u64(bytes, LARGE_BYTES), side_of(read),
                            side_of(write)};
}

static bool is_near(uint64_t a, uint64_t b)
{
    return a <= 2 * b && b <= 2 * a;
}

static bool sides_are_alike(const struct traffic_side *a, const struct traffic_side *b)
{
    return is_near(a->line_bytes, b->line_bytes) && is_near(a->pitch_percent, b->pitch_percent);
}

bool traffic_is_alike(const struct traffic *a, const struct traffic *b)
{
    return a->mode == b->mode && is_near(a->bytes, b->bytes) &&
           sides_are_alike(&a->read, &b->read) && sides_are_alike(&a->write, &b->write);
}

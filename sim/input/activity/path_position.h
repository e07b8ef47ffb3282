/* How many bytes a transfer has moved when its pointer stands at some place. */
#pragma once

#include <stdbool.h>

#include "models/edmac/geometry.h"

/* A path may pass a place more than once, so this is a range. */
struct path_position {
    bool is_on_path; /* on a line, or just past its last byte */
    uint64_t least_bytes, most_bytes;
};

/* `offset` counts from the start. A path too tangled to search quickly may be anywhere. */
struct path_position path_position_of(const struct geometry *geometry, int64_t offset);

/* Where a geometry's lines lie, in closed form. Offsets count from the start, before any wrap. */
#pragma once

#include <stddef.h>

#include "models/edmac/geometry.h"

enum axis {
    AXIS_LINE,
    AXIS_TILE,
    AXIS_ROW,
    AXIS_COUNT,
};

/* Lines of one width that start at `start` plus a multiple of each axis's stride. */
struct lattice {
    int64_t start;
    int64_t bytes;
    struct lattice_axis {
        int64_t count;
        int64_t stride;
        uint32_t first; /* the number, within the transfer, of its first line, tile or row */
    } axes[AXIS_COUNT];
};

/* A transfer has up to four: usual and last tiles, in usual rows and in the last row. */
struct lattices {
    size_t count;
    struct lattice items[4];
};

struct extent {
    int64_t low;  /* the first byte touched */
    int64_t high; /* one past the last */
};

/* Those that hold a byte, placed at `start`. */
struct lattices geometry_lattices(const struct geometry *geometry, int64_t start);
struct lattices lattices_of_rectangle(int64_t start, int64_t bytes, int64_t lines, int64_t pitch);
/* {0, 0} for a geometry of no bytes. */
struct extent geometry_extent(const struct geometry *geometry);
/* Where the pointer stands afterwards. */
int64_t geometry_end_offset(const struct geometry *geometry);

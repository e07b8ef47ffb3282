/* The memory that a geometry spans, folded at a pitch and cut into a bounded grid of cells. */
#pragma once

#include <stdbool.h>

#include "models/edmac/extent.h"

#define MAP_COLUMNS_MAX 240
#define MAP_ROWS_MAX    100

struct memory_map {
    struct lattices lattices;
    struct extent extent;
    int64_t pitch;       /* bytes across */
    int64_t memory_rows; /* of that pitch */
    int columns, rows;   /* of cells */
};

struct memory_map memory_map_of(const struct geometry *geometry);
/* False if the transfer touches no byte of the cell. Sets `place` to a line that does, if it finds
 * one. */
bool memory_map_cell(const struct memory_map *map, int column, int row, uint32_t place[AXIS_COUNT]);

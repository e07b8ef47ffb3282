/* The memory that a geometry spans, folded at a pitch and cut into a bounded grid of cells. */
#pragma once

#include <stdbool.h>

#include "models/edmac/extent.h"

#define MAP_COLUMNS_MAX 240
#define MAP_ROWS_MAX    100

/* Offsets count from the transfer's start. */
struct memory_map {
    struct lattices lattices;
    bool may_repeat; /* some byte may be moved more than once */
    int64_t first_byte, last_byte;
    int64_t origin;      /* the byte at the top left */
    int64_t pitch;       /* from one row of memory to the next */
    int64_t bytes;       /* how much of each row is in the map */
    int64_t memory_rows; /* how many are */
    int columns, rows;   /* of cells */
};

struct memory_map memory_map_of(const struct geometry *geometry);
/* The part of a whole map where the transfer starts: a few tiles across and down. */
struct memory_map memory_map_close_up(const struct memory_map *whole);

enum cell_use {
    CELL_SKIPPED,
    CELL_MOVED,
    CELL_REPEATED, /* one byte of the cell is tried, and two lines hold it */
};

/* Sets `place` to a line that touches the cell, if it finds one. */
enum cell_use memory_map_cell(const struct memory_map *map, int column, int row,
                              uint32_t place[AXIS_COUNT]);

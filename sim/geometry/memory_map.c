#include "sim/geometry/memory_map.h"

#include <stdlib.h>
#include <string.h>

#include "sim/geometry/overlap.h"

#define CELL_STEPS 300

/* The image's pitch, if there is one: the first stride that is wider than a line. */
static int64_t natural_pitch(const struct lattices *lattices, int64_t span)
{
    static const enum axis preferred[] = {AXIS_LINE, AXIS_ROW, AXIS_TILE};
    for (size_t choice = 0; choice < AXIS_COUNT; choice++) {
        for (size_t i = 0; i < lattices->count; i++) {
            const struct lattice_axis *axis = &lattices->items[i].axes[preferred[choice]];
            if (axis->count > 1 && llabs(axis->stride) >= lattices->items[i].bytes)
                return llabs(axis->stride);
        }
    }
    return span;
}

struct memory_map memory_map_of(const struct geometry *geometry)
{
    struct memory_map map = {geometry_lattices(geometry, 0), geometry_extent(geometry), 0, 0, 0, 0};
    int64_t span = map.extent.high - map.extent.low;
    map.pitch = natural_pitch(&map.lattices, span);
    map.memory_rows = (span + map.pitch - 1) / map.pitch;
    map.columns = (int)(map.pitch < MAP_COLUMNS_MAX ? map.pitch : MAP_COLUMNS_MAX);
    map.rows = (int)(map.memory_rows < MAP_ROWS_MAX ? map.memory_rows : MAP_ROWS_MAX);
    return map;
}

/* whole * part / parts, without overflow. */
static int64_t share(int64_t whole, int part, int parts)
{
    return whole / parts * part + whole % parts * part / parts;
}

bool memory_map_cell(const struct memory_map *map, int column, int row, uint32_t place[AXIS_COUNT])
{
    int64_t left = share(map->pitch, column, map->columns);
    int64_t top = share(map->memory_rows, row, map->rows);
    struct lattices cell =
        lattices_of_rectangle(map->extent.low + top * map->pitch + left,
                              share(map->pitch, column + 1, map->columns) - left,
                              share(map->memory_rows, row + 1, map->rows) - top, map->pitch);

    /* A search runs out only where lines lie thickly, so such a cell counts as touched. */
    struct overlap overlap = overlap_between(&map->lattices, &cell, 0, CELL_STEPS);
    if (overlap.verdict == OVERLAP_FOUND)
        memcpy(place, overlap.place, sizeof(overlap.place));
    return overlap.verdict != OVERLAP_NONE;
}

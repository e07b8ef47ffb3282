/* Sorts a geometry's lines into the cells of a map. */
#include "sim/output/map/memory_map.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "sim/input/geometry/hazards/overlap.h"

#define CELL_STEPS  300
#define WHOLE_STEPS 100000

#define CLOSE_UP_TILES_ACROSS 12
#define CLOSE_UP_TILES_DOWN   3
#define CLOSE_UP_ROWS_MIN     16
#define CLOSE_UP_ROWS_MAX     48

/* The first stride that moves at all, or that clears a whole line; 0 if there is none. */
static int64_t first_stride(const struct lattices *lattices, bool clears_line)
{
    static const enum axis preferred[] = {AXIS_LINE, AXIS_ROW, AXIS_TILE};
    for (size_t choice = 0; choice < AXIS_COUNT; choice++) {
        for (size_t i = 0; i < lattices->count; i++) {
            const struct lattice_axis *axis = &lattices->items[i].axes[preferred[choice]];
            int64_t least = clears_line ? lattices->items[i].bytes : 1;
            if (axis->count > 1 && llabs(axis->stride) >= least)
                return llabs(axis->stride);
        }
    }
    return 0;
}

/* The image's pitch if there is one, or else the stride of lines that overlap. */
static int64_t natural_pitch(const struct lattices *lattices, int64_t span)
{
    int64_t pitch = first_stride(lattices, true);
    if (pitch == 0)
        pitch = first_stride(lattices, false);
    return pitch > 0 ? pitch : span;
}

static void set_size(struct memory_map *map, int64_t bytes, int64_t memory_rows)
{
    map->bytes = bytes;
    map->memory_rows = memory_rows;
    map->columns = (int)MIN(bytes, MAP_COLUMNS_MAX);
    map->rows = (int)MIN(memory_rows, MAP_ROWS_MAX);
}

struct memory_map memory_map_of(const struct geometry *geometry)
{
    struct extent extent = geometry_extent(geometry);
    struct memory_map map = {.lattices = geometry_lattices(geometry, 0), .origin = extent.low};
    map.may_repeat = overlap_within(&map.lattices, 0, WHOLE_STEPS).verdict != OVERLAP_NONE;
    map.pitch = natural_pitch(&map.lattices, extent.high - extent.low);
    set_size(&map, map.pitch, howmany(extent.high - extent.low, map.pitch));

    const struct lattice *last = &map.lattices.items[map.lattices.count - 1];
    map.first_byte = map.lattices.items[0].start;
    map.last_byte = last->start + last->bytes - 1;
    for (enum axis axis = 0; axis < AXIS_COUNT; axis++)
        map.last_byte += (last->axes[axis].count - 1) * last->axes[axis].stride;
    return map;
}

struct memory_map memory_map_close_up(const struct memory_map *whole)
{
    const struct lattice *first = &whole->lattices.items[0];
    const struct lattice_axis *tiles = &first->axes[AXIS_TILE];
    int64_t bytes = whole->pitch;
    if (tiles->count > 1 && llabs(tiles->stride) < whole->pitch)
        bytes = MIN(bytes, CLOSE_UP_TILES_ACROSS * MAX(llabs(tiles->stride), first->bytes));
    int64_t rows = MAX(CLOSE_UP_TILES_DOWN * first->axes[AXIS_LINE].count, CLOSE_UP_ROWS_MIN);
    rows = MIN(rows, MIN(CLOSE_UP_ROWS_MAX, whole->memory_rows));

    int64_t start = whole->first_byte - whole->origin;
    struct memory_map part = *whole;
    part.origin += MIN(start / whole->pitch, whole->memory_rows - rows) * whole->pitch +
                   MIN(start % whole->pitch, whole->pitch - bytes);
    set_size(&part, bytes, rows);
    return part;
}

/* whole * part / parts, without overflow. */
static int64_t share(int64_t whole, int part, int parts)
{
    return whole / parts * part + whole % parts * part / parts;
}

static struct overlap find_byte(const struct lattice *lattice, int64_t offset)
{
    struct lattices lines = {1, {*lattice}}, byte = lattices_of_rectangle(offset, 1, 1, 0);
    return overlap_between(&lines, &byte, 0, CELL_STEPS);
}

/* Any other line lies before or after the one at `place` along some axis. */
static bool another_line_holds(const struct lattice *lattice, const uint32_t place[AXIS_COUNT],
                               int64_t offset)
{
    for (enum axis axis = 0; axis < AXIS_COUNT; axis++) {
        int64_t index = place[axis] - lattice->axes[axis].first;
        struct lattice before = *lattice, after = *lattice;
        before.axes[axis].count = index;
        after.axes[axis].count -= index + 1;
        after.start += (index + 1) * lattice->axes[axis].stride;
        if ((index > 0 && find_byte(&before, offset).verdict == OVERLAP_FOUND) ||
            (after.axes[axis].count > 0 && find_byte(&after, offset).verdict == OVERLAP_FOUND))
            return true;
    }
    return false;
}

static bool is_repeated(const struct lattices *lattices, int64_t offset)
{
    bool is_held = false;
    for (size_t i = 0; i < lattices->count; i++) {
        struct overlap holder = find_byte(&lattices->items[i], offset);
        if (holder.verdict != OVERLAP_FOUND)
            continue;
        if (is_held || another_line_holds(&lattices->items[i], holder.place, offset))
            return true;
        is_held = true;
    }
    return false;
}

enum cell_use memory_map_cell(const struct memory_map *map, int column, int row,
                              uint32_t place[AXIS_COUNT])
{
    int64_t left = share(map->bytes, column, map->columns);
    int64_t top = share(map->memory_rows, row, map->rows);
    struct lattices cell = lattices_of_rectangle(
        map->origin + top * map->pitch + left, share(map->bytes, column + 1, map->columns) - left,
        share(map->memory_rows, row + 1, map->rows) - top, map->pitch);

    /* A search runs out only where lines lie thickly, so such a cell counts as touched. */
    struct overlap overlap = overlap_between(&map->lattices, &cell, 0, CELL_STEPS);
    if (overlap.verdict != OVERLAP_FOUND)
        return overlap.verdict == OVERLAP_NONE ? CELL_SKIPPED : CELL_MOVED;
    memcpy(place, overlap.place, sizeof(overlap.place));
    return map->may_repeat && is_repeated(&map->lattices, overlap.address) ? CELL_REPEATED
                                                                           : CELL_MOVED;
}

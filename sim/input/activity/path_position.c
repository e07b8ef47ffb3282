/* Finds a pointer on a transfer's lines, without walking them. */
#include "sim/input/activity/path_position.h"

#include "models/edmac/extent.h"
#include "models/min_max.h"

#define SEARCH_STEPS 20000

struct search {
    const struct geometry *geometry;
    const struct lattice *lattice;
    int64_t steps_left;
    struct path_position found;
};

struct index_range {
    int64_t first, last;
};

static int64_t divide_down(int64_t value, int64_t divisor)
{
    return value / divisor - (value % divisor < 0);
}

/* The indices i of an axis for which i * stride lies from `low` to `high`. */
static struct index_range indices_within(const struct lattice_axis *axis, int64_t low, int64_t high)
{
    if (axis->stride == 0)
        return (struct index_range){0, low <= 0 && high >= 0 ? axis->count - 1 : -1};
    int64_t stride = axis->stride > 0 ? axis->stride : -axis->stride;
    int64_t first = -divide_down(axis->stride > 0 ? -low : high, stride);
    int64_t last = divide_down(axis->stride > 0 ? high : -low, stride);
    return (struct index_range){first > 0 ? first : 0, last < axis->count ? last : axis->count - 1};
}

/* The indices of an axis whose parts reach `offset`, given what the axes within it can add. */
static struct index_range candidates(const struct lattice *lattice, enum axis axis, int64_t offset)
{
    int64_t low = offset - lattice->bytes, high = offset;
    for (enum axis inner = 0; inner < axis; inner++) {
        int64_t reach = (lattice->axes[inner].count - 1) * lattice->axes[inner].stride;
        if (reach > 0)
            low -= reach;
        else
            high -= reach;
    }
    return indices_within(&lattice->axes[axis], low, high);
}

/* `offset` counts from the start of that tile. */
static void note_line(struct search *search, int64_t row, int64_t tile, int64_t line,
                      int64_t offset)
{
    const struct geometry *geometry = search->geometry;
    const struct lattice_axis *axes = search->lattice->axes;
    int64_t row_bytes = ((int64_t)geometry->xn * geometry->xa + geometry->xb) * (geometry->ya + 1);
    uint64_t bytes =
        (uint64_t)((axes[AXIS_ROW].first + row) * row_bytes +
                   (axes[AXIS_TILE].first + tile) * geometry->xa * axes[AXIS_LINE].count +
                   line * (search->lattice->bytes - axes[AXIS_LINE].stride) + offset);
    search->found = (struct path_position){true, min_u64(search->found.least_bytes, bytes),
                                           max_u64(search->found.most_bytes, bytes)};
}

static void search_row(struct search *search, int64_t row, int64_t offset)
{
    const struct lattice *lattice = search->lattice;
    struct index_range tiles = candidates(lattice, AXIS_TILE, offset);
    for (int64_t tile = tiles.first; tile <= tiles.last && --search->steps_left > 0; tile++) {
        int64_t within = offset - tile * lattice->axes[AXIS_TILE].stride;
        struct index_range lines = candidates(lattice, AXIS_LINE, within);
        if (lines.first > lines.last)
            continue;
        note_line(search, row, tile, lines.first, within);
        note_line(search, row, tile, lines.last, within);
    }
}

struct path_position path_position_of(const struct geometry *geometry, int64_t offset)
{
    struct lattices lattices = geometry_lattices(geometry, 0);
    struct search search = {geometry, NULL, SEARCH_STEPS, {false, UINT64_MAX, 0}};
    for (size_t i = 0; i < lattices.count; i++) {
        const struct lattice *lattice = search.lattice = &lattices.items[i];
        int64_t within = offset - lattice->start;
        struct index_range rows = candidates(lattice, AXIS_ROW, within);
        for (int64_t row = rows.first; row <= rows.last && --search.steps_left > 0; row++)
            search_row(&search, row, within - row * lattice->axes[AXIS_ROW].stride);
    }
    if (search.steps_left <= 0)
        return (struct path_position){true, 0, geometry_bytes(geometry)};
    return search.found;
}

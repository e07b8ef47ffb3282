/* Works out where a geometry's lines lie, without walking them. */
#include "models/edmac/extent.h"

/* How far the pointer moves over a whole tile, and over a whole row of them. */
struct row_strides {
    int64_t tile;
    int64_t row;
};

static int64_t tile_stride(int64_t bytes, int64_t y, int64_t skip, int64_t last_skip)
{
    return y * (bytes + skip) + bytes + last_skip;
}

static struct row_strides row_strides(const struct geometry *geometry, uint32_t y, int32_t off2)
{
    int64_t tile = tile_stride(geometry->xa, y, geometry->off1a, off2);
    int64_t last_tile = tile_stride(geometry->xb, y, geometry->off1b, geometry->off3);
    return (struct row_strides){tile, geometry->xn * tile + last_tile};
}

int64_t geometry_end_offset(const struct geometry *geometry)
{
    return geometry->yn * row_strides(geometry, geometry->ya, geometry->off2a).row +
           row_strides(geometry, geometry->yb, geometry->off2b).row;
}

static void add_rows(struct lattices *lattices, const struct geometry *geometry, int64_t start,
                     uint32_t y, int64_t usual_stride, struct lattice_axis rows)
{
    int64_t xa = geometry->xa, xb = geometry->xb;
    const struct lattice kinds[] = {
        {start, xa, {{y + 1, xa + geometry->off1a, 0}, {geometry->xn, usual_stride, 0}, rows}},
        {start + geometry->xn * usual_stride,
         xb,
         {{y + 1, xb + geometry->off1b, 0}, {1, 0, geometry->xn}, rows}},
    };
    for (size_t i = 0; i < 2; i++)
        if (kinds[i].bytes > 0 && kinds[i].axes[AXIS_TILE].count > 0 && rows.count > 0)
            lattices->items[lattices->count++] = kinds[i];
}

struct lattices geometry_lattices(const struct geometry *geometry, int64_t start)
{
    struct row_strides usual = row_strides(geometry, geometry->ya, geometry->off2a);
    struct row_strides last = row_strides(geometry, geometry->yb, geometry->off2b);
    struct lattices lattices = {0};
    add_rows(&lattices, geometry, start, geometry->ya, usual.tile,
             (struct lattice_axis){geometry->yn, usual.row, 0});
    add_rows(&lattices, geometry, start + geometry->yn * usual.row, geometry->yb, last.tile,
             (struct lattice_axis){1, 0, geometry->yn});
    return lattices;
}

struct lattices lattices_of_rectangle(int64_t start, int64_t bytes, int64_t lines, int64_t pitch)
{
    return (struct lattices){1, {{start, bytes, {{lines, pitch, 0}, {1, 0, 0}, {1, 0, 0}}}}};
}

static struct extent lattice_extent(const struct lattice *lattice)
{
    struct extent extent = {lattice->start, lattice->start + lattice->bytes};
    for (enum axis axis = 0; axis < AXIS_COUNT; axis++) {
        int64_t reach = (lattice->axes[axis].count - 1) * lattice->axes[axis].stride;
        if (reach < 0)
            extent.low += reach;
        else
            extent.high += reach;
    }
    return extent;
}

struct extent geometry_extent(const struct geometry *geometry)
{
    struct lattices lattices = geometry_lattices(geometry, 0);
    struct extent whole = {0, 0};
    for (size_t i = 0; i < lattices.count; i++) {
        struct extent part = lattice_extent(&lattices.items[i]);
        if (i == 0 || part.low < whole.low)
            whole.low = part.low;
        if (i == 0 || part.high > whole.high)
            whole.high = part.high;
    }
    return whole;
}

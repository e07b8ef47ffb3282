/* Tries each way of putting a job into the registers. */
#include "sim/tools/plan/layouts.h"

#include <sys/param.h>

#include "sim/input/geometry/hazards/remedies.h"
#include "sim/tools/plan/tile_grid.h"

#define CANON_BLOCK_BYTES 4096
#define CANON_TILE_LINES  4096
#define WIDEST_WORD_BYTES 16

struct search {
    const struct plan_job *job;
    struct grid natural, simple;
    unsigned digic;
    int64_t xa_max;
    struct geometry *found;
};

static int64_t most(const struct search *search, enum field field)
{
    return field_range(field, search->digic).high;
}

static bool accept_fields(const struct search *search, const struct field_values *values)
{
    struct error ignored;
    return values->of[FIELD_XA] % 2 == 0 && values->of[FIELD_XA] <= search->xa_max &&
           fields_fit(values, search->digic) &&
           fields_to_geometry(values, search->digic, search->found, &ignored) &&
           !geometry_is_single_line(search->found);
}

static bool accept(const struct search *search, const struct grid *grid)
{
    struct field_values values = grid_fields(grid);
    return accept_fields(search, &values);
}

static int64_t largest_divisor(int64_t number, int64_t limit)
{
    int64_t best = 1;
    for (int64_t small = 1; small <= limit && small * small <= number; small++) {
        if (number % small != 0)
            continue;
        if (number / small <= limit)
            return number / small;
        best = small;
    }
    return best;
}

static bool is_plain_lines(const struct grid *grid)
{
    return grid->loops[AXIS_TILE].count == 1 && grid->loops[AXIS_ROW].count == 1;
}

static bool as_canon_blocks(const struct search *search)
{
    int64_t bytes = search->job->of[MEASURE_BYTES];
    struct field_values values = {{
        [FIELD_XA] = CANON_BLOCK_BYTES,
        [FIELD_XN] = bytes / CANON_BLOCK_BYTES,
        [FIELD_XB] = bytes % CANON_BLOCK_BYTES,
    }};
    return search->job->shape == SHAPE_LINEAR && search->job->of[MEASURE_LINE] == 0 &&
           accept_fields(search, &values);
}

static bool as_canon_lines(const struct search *search)
{
    int64_t bytes = search->job->of[MEASURE_LINE];
    if (bytes == 0)
        return false;
    int64_t all_lines = search->natural.loops[AXIS_LINE].count;
    int64_t lines = largest_divisor(all_lines, CANON_TILE_LINES);
    struct grid grid = grid_of_lines(bytes, (struct loop){lines, bytes});
    grid.loops[AXIS_TILE] = (struct loop){all_lines / lines, lines * bytes};
    return accept(search, &grid);
}

static bool as_given(const struct search *search)
{
    return accept(search, &search->natural);
}

static bool as_joined(const struct search *search)
{
    return accept(search, &search->simple);
}

static bool as_halves(const struct search *search)
{
    struct field_values values = grid_fields(&search->simple);
    struct error ignored;
    return fields_fit(&values, search->digic) &&
           fields_to_geometry(&values, search->digic, search->found, &ignored) &&
           geometry_is_single_line(search->found) &&
           remedy_single_line(search->found, search->digic);
}

static bool as_rows_of_lines(const struct search *search)
{
    struct grid grid = is_plain_lines(&search->natural) ? search->natural : search->simple;
    if (!is_plain_lines(&grid))
        return false;
    struct loop *lines = &grid.loops[AXIS_LINE];
    struct cut cut = cut_into(lines->count, most(search, FIELD_YA) + 1);
    grid.loops[AXIS_ROW] = (struct loop){cut.parts, cut.size * lines->stride};
    lines->count = cut.size;
    grid.last_lines = cut.last_size;
    return accept(search, &grid);
}

static bool accept_rows_of_blocks(const struct search *search, int64_t bytes, struct loop rows)
{
    int64_t least = howmany(bytes, most(search, FIELD_XN) + 1);
    struct cut cut = cut_into(bytes, MAX(CANON_BLOCK_BYTES, roundup(least, WIDEST_WORD_BYTES)));
    struct grid grid = {cut.size, {{1, 0}, {cut.parts, cut.size}, rows}, cut.last_size, 1};
    return accept(search, &grid);
}

static bool as_rows_of_blocks(const struct search *search)
{
    const struct grid *grid = &search->simple;
    if (!is_plain_lines(grid) || grid->bytes <= most(search, FIELD_XB))
        return false;
    if (grid->loops[AXIS_LINE].count > 1)
        return accept_rows_of_blocks(search, grid->bytes, grid->loops[AXIS_LINE]);
    for (int64_t rows = 1; rows <= most(search, FIELD_YN) + 1; rows++)
        if (grid->bytes % rows == 0 &&
            accept_rows_of_blocks(search, grid->bytes / rows,
                                  (struct loop){rows, grid->bytes / rows}))
            return true;
    return false;
}

/*
 * Gives `axis` a factor of the innermost loop that is left, or nothing, and goes on outwards.
 * `loops` ends with one that has a count of 0.
 */
static bool deal_loops(const struct search *search, struct grid grid, enum axis axis,
                       struct loop inner, const struct loop *loops)
{
    while (inner.count == 1)
        inner = *loops++;
    if (inner.count == 0) {
        grid.last_lines = grid.loops[AXIS_LINE].count;
        return accept(search, &grid);
    }
    if (axis == AXIS_COUNT)
        return false;

    const int64_t limits[AXIS_COUNT][3] = {
        {most(search, FIELD_YB) + 1, most(search, FIELD_YA) + 1, 1},
        {most(search, FIELD_XN) + 1, 1},
        {most(search, FIELD_YN) + 1},
    };
    for (size_t i = 0; i < COUNT_OF(limits[axis]) && limits[axis][i] > 0; i++) {
        int64_t count = largest_divisor(inner.count, limits[axis][i]);
        grid.loops[axis] = (struct loop){count, inner.stride};
        struct loop rest = {inner.count / count, inner.stride * count};
        if (deal_loops(search, grid, axis + 1, rest, loops))
            return true;
    }
    return false;
}

static bool as_factors(const struct search *search)
{
    const struct grid *grid = &search->simple;
    if (!grid_is_regular(grid) || grid->bytes % 2 != 0)
        return false;
    const struct loop loops[AXIS_COUNT + 1] = {grid->loops[0], grid->loops[1], grid->loops[2]};
    const int64_t limits[] = {most(search, FIELD_XB), search->xa_max};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        int64_t bytes = 2 * largest_divisor(grid->bytes / 2, limits[i] / 2);
        if (deal_loops(search, grid_of_lines(bytes, (struct loop){1, 0}), AXIS_LINE,
                       (struct loop){grid->bytes / bytes, bytes}, loops))
            return true;
    }
    return false;
}

static const struct layout {
    bool (*fits)(const struct search *search);
    const char *description;
} layouts[] = {
    {as_canon_blocks, "as Canon's edmac_setup_size() sets it up"},
    {as_canon_lines, "as Canon's CalculateEDmacOffset() sets it up"},
    {as_given, "direct: the job's own lines"},
    {as_halves, "cut in two, since a transfer of one line does not work on a camera"},
    {as_rows_of_lines, "in rows of tiles, since one tile cannot hold so many lines"},
    {as_joined, "with neighbouring lines joined, since the job's own do not fit the registers"},
    {as_rows_of_blocks, "with each line cut into tiles, since xb cannot hold a whole one"},
    {as_factors, "spread over tiles and rows, whose counts and offsets reach further"},
};

static const char *try_layouts(const struct search *search)
{
    for (size_t i = 0; i < COUNT_OF(layouts); i++)
        if (layouts[i].fits(search))
            return layouts[i].description;
    return NULL;
}

const char *layout_find(const struct plan_job *job, unsigned digic, struct geometry *geometry)
{
    struct grid natural = grid_of_job(job);
    int64_t xa_max = field_range(FIELD_XA, digic).high;
    struct search search = {
        job, natural, grid_simplified(natural), digic, MIN(xa_max, XA_MEASURED_MAX), geometry,
    };
    const char *description = try_layouts(&search);
    if (description || search.xa_max == xa_max)
        return description;
    search.xa_max = xa_max;
    return try_layouts(&search);
}

/* Turns the counts and strides of a grid of tiles into fields. */
#include "sim/tools/plan/tile_grid.h"

#include <sys/param.h>

static const struct loop once = {1, 0};

struct cut cut_into(int64_t count, int64_t size)
{
    int64_t parts = (count + size - 1) / size;
    return (struct cut){MIN(size, count), parts, count - (parts - 1) * size};
}

struct grid grid_of_lines(int64_t bytes, struct loop lines)
{
    return (struct grid){bytes, {lines, once, once}, bytes, lines.count};
}

static struct grid grid_of_blocks(const int64_t *of, int64_t block_width, int64_t block_height)
{
    struct cut across = cut_into(of[MEASURE_WIDTH], block_width);
    struct cut down = cut_into(of[MEASURE_HEIGHT], block_height);
    int64_t pitch = of[MEASURE_PITCH];
    return (struct grid){
        across.size,
        {{down.size, pitch}, {across.parts, across.size}, {down.parts, down.size * pitch}},
        across.last_size,
        down.last_size,
    };
}

static struct grid grid_of_skip(const int64_t *of)
{
    struct grid grid = grid_of_blocks(of, of[MEASURE_WIDTH], of[MEASURE_EVERY]);
    if (of[MEASURE_KEEP] == 1)
        return grid_of_lines(grid.bytes, grid.loops[AXIS_ROW]);
    grid.loops[AXIS_LINE].count = MIN(grid.loops[AXIS_LINE].count, of[MEASURE_KEEP]);
    grid.last_lines = MIN(grid.last_lines, of[MEASURE_KEEP]);
    return grid;
}

static struct grid grid_of_flip(const struct plan_job *job)
{
    int64_t pitch = job->of[MEASURE_PITCH], height = job->of[MEASURE_HEIGHT];
    if (!job_is_bayer(job))
        return grid_of_lines(job->of[MEASURE_WIDTH], (struct loop){height, -pitch});
    struct grid pairs = grid_of_lines(job->of[MEASURE_WIDTH], (struct loop){2, pitch});
    pairs.loops[AXIS_ROW] = (struct loop){height / 2, -2 * pitch};
    return pairs;
}

/* Only the last row of a grid can be shorter, and only by lines, not by tiles. */
bool grid_can_deinterleave(const struct plan_job *job)
{
    const int64_t *of = job->of;
    int64_t keep = of[MEASURE_KEEP], every = of[MEASURE_EVERY], height = of[MEASURE_HEIGHT];
    bool kept_lines_join = keep == 1 || of[MEASURE_WIDTH] == of[MEASURE_PITCH];
    bool lacks_last_lines = every % keep == 0 && height > every && (height + keep) % every == 0;
    return height % every == 0 || (kept_lines_join && lacks_last_lines);
}

/* Each pass down the rectangle is a row. The kept lines are a tile, or are joined into a line. */
static struct grid grid_of_deinterleave(const int64_t *of)
{
    int64_t width = of[MEASURE_WIDTH], pitch = of[MEASURE_PITCH];
    struct cut passes = cut_into(of[MEASURE_EVERY], of[MEASURE_KEEP]);
    int64_t whole_periods = of[MEASURE_HEIGHT] / of[MEASURE_EVERY];
    struct loop periods = {howmany(of[MEASURE_HEIGHT], of[MEASURE_EVERY]),
                           of[MEASURE_EVERY] * pitch};
    struct loop rows = {passes.parts, passes.size * pitch};
    int64_t joined = passes.size * width;
    if (passes.size == 1 || periods.count > whole_periods)
        return (struct grid){joined, {periods, once, rows}, joined, whole_periods};
    return (struct grid){width, {{passes.size, pitch}, periods, rows}, width, passes.last_size};
}

struct grid grid_of_job(const struct plan_job *job)
{
    const int64_t *of = job->of;
    int64_t line = of[MEASURE_LINE] ? of[MEASURE_LINE] : of[MEASURE_BYTES];
    switch (job->shape) {
    case SHAPE_LINEAR:
        return grid_of_lines(line, (struct loop){of[MEASURE_BYTES] / line, line});
    case SHAPE_FLIP:
        return grid_of_flip(job);
    case SHAPE_STRIPS:
        return grid_of_blocks(of, of[MEASURE_STRIP_WIDTH], of[MEASURE_HEIGHT]);
    case SHAPE_MACROBLOCKS:
        return grid_of_blocks(of, of[MEASURE_BLOCK_WIDTH], of[MEASURE_BLOCK_HEIGHT]);
    case SHAPE_SKIP:
        return grid_of_skip(of);
    case SHAPE_DEINTERLEAVE:
        return grid_of_deinterleave(of);
    default:
        return grid_of_blocks(of, of[MEASURE_WIDTH], of[MEASURE_HEIGHT]);
    }
}

bool grid_is_regular(const struct grid *grid)
{
    return grid->last_bytes == grid->bytes && grid->last_lines == grid->loops[AXIS_LINE].count;
}

static int64_t row_bytes(const struct grid *grid)
{
    return (grid->loops[AXIS_TILE].count - 1) * grid->bytes + grid->last_bytes;
}

static int64_t column_lines(const struct grid *grid)
{
    return (grid->loops[AXIS_ROW].count - 1) * grid->loops[AXIS_LINE].count + grid->last_lines;
}

int64_t grid_bytes(const struct grid *grid)
{
    return row_bytes(grid) * column_lines(grid);
}

/* Drops the loops that run once, and joins each that only continues the one inside it. */
static struct grid join_loops(const struct grid *regular)
{
    struct grid joined = grid_of_lines(regular->bytes, once);
    struct loop *inner = NULL;
    for (const struct loop *loop = regular->loops; loop < regular->loops + AXIS_COUNT; loop++) {
        if (loop->count == 1)
            continue;
        if (!inner && loop->stride == joined.bytes) {
            joined.bytes *= loop->count;
        } else if (inner && loop->stride == inner->count * inner->stride) {
            inner->count *= loop->count;
        } else {
            inner = inner ? inner + 1 : joined.loops;
            *inner = *loop;
        }
    }
    joined.last_bytes = joined.bytes;
    joined.last_lines = joined.loops[AXIS_LINE].count;
    return joined;
}

struct grid grid_simplified(struct grid grid)
{
    const struct loop *lines = &grid.loops[AXIS_LINE], *tiles = &grid.loops[AXIS_TILE];
    const struct loop *rows = &grid.loops[AXIS_ROW];
    if (lines->count == 1 && tiles->stride == grid.bytes)
        grid = grid_of_lines(row_bytes(&grid), *rows);
    else if (tiles->count == 1 && rows->stride == lines->count * lines->stride)
        grid = grid_of_lines(grid.bytes, (struct loop){column_lines(&grid), lines->stride});
    return grid_is_regular(&grid) ? join_loops(&grid) : grid;
}

struct field_values grid_fields(const struct grid *grid)
{
    struct loop lines = grid->loops[AXIS_LINE], tiles = grid->loops[AXIS_TILE];
    struct loop rows = grid->loops[AXIS_ROW];
    struct field_values values = {0};
    int64_t *of = values.of;
    of[FIELD_XN] = tiles.count - 1;
    of[FIELD_YN] = rows.count - 1;
    of[FIELD_XA] = tiles.count > 1 ? grid->bytes : 0;
    of[FIELD_YA] = rows.count > 1 ? lines.count - 1 : 0;
    of[FIELD_XB] = grid->last_bytes;
    of[FIELD_YB] = grid->last_lines - 1;

    if (of[FIELD_YA] > 0 || of[FIELD_YB] > 0) {
        of[FIELD_OFF1A] = tiles.count > 1 ? lines.stride - grid->bytes : 0;
        of[FIELD_OFF1B] = lines.stride - grid->last_bytes;
    }
    if (tiles.count > 1)
        of[FIELD_OFF2B] = tiles.stride - (of[FIELD_YB] * lines.stride + grid->bytes);
    if (tiles.count > 1 && rows.count > 1)
        of[FIELD_OFF2A] = tiles.stride - (of[FIELD_YA] * lines.stride + grid->bytes);
    if (rows.count > 1)
        of[FIELD_OFF3] = rows.stride - (of[FIELD_XN] * tiles.stride + of[FIELD_YA] * lines.stride +
                                        grid->last_bytes);
    return values;
}

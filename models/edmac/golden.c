/* Places each line of a transfer by a formula. All sums wrap at 2^32, as addresses do. */
#include "models/edmac/golden.h"

const char *offset_field_name(enum offset_field field)
{
    static const char *const names[] = {"off1a", "off1b", "off2a", "off2b", "off3"};
    return names[field];
}

/* A row is xn like tiles and a closing one. A transfer is yn like rows and a closing one. */
struct row {
    struct golden_tile usual, closing;
};

static struct row usual_row(const struct geometry *of)
{
    return (struct row){{of->xa, of->ya + 1, OFFSET_1A, OFFSET_2A, of->off1a, of->off2a},
                        {of->xb, of->ya + 1, OFFSET_1B, OFFSET_3, of->off1b, of->off3}};
}

static struct row closing_row(const struct geometry *of)
{
    return (struct row){{of->xa, of->yb + 1, OFFSET_1A, OFFSET_2B, of->off1a, of->off2b},
                        {of->xb, of->yb + 1, OFFSET_1B, OFFSET_3, of->off1b, of->off3}};
}

/* From the tile's first byte to the next tile's. */
static uint32_t tile_span(struct golden_tile tile)
{
    return tile.lines * tile.width + (tile.lines - 1) * (uint32_t)tile.line_gap +
           (uint32_t)tile.end_gap;
}

static uint32_t row_span(struct row row, uint32_t usual_tiles)
{
    return usual_tiles * tile_span(row.usual) + tile_span(row.closing);
}

static void enter_tile(struct golden *golden, uint32_t row_number, uint32_t tile_number)
{
    const struct geometry *geometry = &golden->geometry;
    struct row row = row_number < geometry->yn ? usual_row(geometry) : closing_row(geometry);
    golden->tile = tile_number < geometry->xn ? row.usual : row.closing;
    golden->tile_address = golden->start +
                           row_number * row_span(usual_row(geometry), geometry->xn) +
                           tile_number * tile_span(row.usual);
    golden->line.row = row_number;
    golden->line.tile = tile_number;
    golden->line.bytes = golden->tile.width;
}

static void enter_line(struct golden *golden, uint32_t number)
{
    const struct golden_tile *tile = &golden->tile;
    bool ends_tile = number + 1 == tile->lines;
    golden->line.line = number;
    golden->line.address = golden->tile_address + number * (tile->width + (uint32_t)tile->line_gap);
    golden->line.offset_field = ends_tile ? tile->end_field : tile->line_field;
    golden->line.offset = ends_tile ? tile->end_gap : tile->line_gap;
}

static void finish(struct golden *golden)
{
    const struct geometry *geometry = &golden->geometry;
    golden->line.address = golden->start +
                           geometry->yn * row_span(usual_row(geometry), geometry->xn) +
                           row_span(closing_row(geometry), geometry->xn);
    golden->line.bytes = 0;
    golden->finished = true;
}

void golden_init(struct golden *golden, const struct geometry *geometry, uint32_t address,
                 unsigned mode)
{
    *golden = (struct golden){.geometry = *geometry, .start = address, .mode = mode};
    enter_tile(golden, 0, 0);
    enter_line(golden, 0);
}

void golden_next_line(struct golden *golden)
{
    const struct golden_line *line = &golden->line;
    golden->skipped_field = line->offset_field;
    golden->skipped = line->offset;
    golden->done_bytes = 0;

    if (line->line + 1 < golden->tile.lines) {
        enter_line(golden, line->line + 1);
    } else if (line->tile < golden->geometry.xn) {
        enter_tile(golden, line->row, line->tile + 1);
        enter_line(golden, 0);
    } else if (line->row < golden->geometry.yn) {
        enter_tile(golden, line->row + 1, 0);
        enter_line(golden, 0);
    } else {
        finish(golden);
    }
}

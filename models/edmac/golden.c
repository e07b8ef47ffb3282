/* The transfer rules in the plainest code, which the RTL is checked against. */
#include "models/edmac/golden.h"

const char *offset_field_name(enum offset_field field)
{
    static const char *const names[] = {"off1a", "off1b", "off2a", "off2b", "off3"};
    return names[field];
}

static uint32_t lines_in_tile(const struct geometry *geometry, uint32_t row)
{
    return (row == geometry->yn ? geometry->yb : geometry->ya) + 1;
}

static struct golden_line line_at(const struct geometry *geometry, uint32_t row, uint32_t tile,
                                  uint32_t line, uint32_t address)
{
    bool last_row = row == geometry->yn;
    bool last_tile = tile == geometry->xn;
    bool last_line = line + 1 == lines_in_tile(geometry, row);

    enum offset_field field;
    if (!last_line)
        field = last_tile ? OFFSET_1B : OFFSET_1A;
    else if (last_tile)
        field = OFFSET_3;
    else
        field = last_row ? OFFSET_2B : OFFSET_2A;

    const int32_t offsets[] = {geometry->off1a, geometry->off1b, geometry->off2a, geometry->off2b,
                               geometry->off3};
    uint32_t bytes = last_tile ? geometry->xb : geometry->xa;
    return (struct golden_line){row, tile, line, address, bytes, field, offsets[field]};
}

void golden_init(struct golden *golden, const struct geometry *geometry, uint32_t address,
                 unsigned mode)
{
    *golden = (struct golden){
        .geometry = *geometry, .mode = mode, .line = line_at(geometry, 0, 0, 0, address)};
}

void golden_next_line(struct golden *golden)
{
    const struct geometry *geometry = &golden->geometry;
    struct golden_line now = golden->line;
    uint32_t address = now.address + now.bytes + (uint32_t)now.offset;

    golden->skipped_field = now.offset_field;
    golden->skipped = now.offset;
    golden->done_bytes = 0;
    if (now.line + 1 < lines_in_tile(geometry, now.row)) {
        golden->line = line_at(geometry, now.row, now.tile, now.line + 1, address);
    } else if (now.tile < geometry->xn) {
        golden->line = line_at(geometry, now.row, now.tile + 1, 0, address);
    } else if (now.row < geometry->yn) {
        golden->line = line_at(geometry, now.row + 1, 0, 0, address);
    } else {
        golden->line.address = address;
        golden->line.bytes = 0;
        golden->finished = true;
    }
}

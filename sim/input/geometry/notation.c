/* The Magic Lantern community's way of writing a transfer, as qemu-eos prints it. */
#include "sim/input/geometry/notation.h"

#include <stdio.h>
#include <string.h>

static struct geometry_text repeated(struct geometry_text part, uint32_t count)
{
    struct geometry_text whole = {""};
    if (count == 0 || !part.text[0])
        return whole;
    if (count == 1)
        return part;
    snprintf(whole.text, sizeof(whole.text), strchr(part.text, ',') ? "(%s) x %u" : "%sx%u",
             part.text, count);
    return whole;
}

/* Lines, tiles and rows all come as `count` usual ones and a last one. */
static struct geometry_text series(struct geometry_text usual, uint32_t count,
                                   struct geometry_text last)
{
    if (strcmp(usual.text, last.text) == 0)
        return repeated(usual, count + 1);
    struct geometry_text head = repeated(usual, count), whole;
    snprintf(whole.text, sizeof(whole.text), "%s%s%s", head.text,
             head.text[0] && last.text[0] ? ", " : "", last.text);
    return whole;
}

/*
 * A line that neither moves nor skips a byte is left out. After an odd xa it is kept: without it,
 * that width would read as an xb, which cannot be odd.
 */
static struct geometry_text line_text(const struct geometry *geometry, uint32_t bytes, int32_t skip)
{
    struct geometry_text line = {""};
    if (skip != 0)
        snprintf(line.text, sizeof(line.text), "%u, skip %d", bytes, skip);
    else if (bytes != 0 || (geometry->xa % 2 && geometry->xn > 0))
        snprintf(line.text, sizeof(line.text), "%u", bytes);
    return line;
}

static struct geometry_text row_text(const struct geometry *geometry, uint32_t y, int32_t off2,
                                     int32_t off3)
{
    struct geometry_text usual_tile = series(line_text(geometry, geometry->xa, geometry->off1a), y,
                                             line_text(geometry, geometry->xa, off2));
    struct geometry_text last_tile = series(line_text(geometry, geometry->xb, geometry->off1b), y,
                                            line_text(geometry, geometry->xb, off3));
    return series(usual_tile, geometry->xn, last_tile);
}

static struct geometry_text grid_text(const struct geometry *geometry, int32_t final_skip)
{
    return series(row_text(geometry, geometry->ya, geometry->off2a, geometry->off3), geometry->yn,
                  row_text(geometry, geometry->yb, geometry->off2b, final_skip));
}

struct geometry_text geometry_notation(const struct geometry *geometry)
{
    /* By custom a plain crop is written as if its last line skipped like the others. */
    bool is_crop = geometry->xn == 0 && geometry->yn == 0 && geometry->yb > 0 && !geometry->off3;
    return grid_text(geometry, is_crop ? geometry->off1b : geometry->off3);
}

struct geometry_text notation_with_quirk(const struct geometry *geometry)
{
    bool rows_differ = geometry->ya != geometry->yb || geometry->off2a != geometry->off2b;
    return grid_text(geometry, rows_differ && !geometry->off3 ? geometry->off1b : geometry->off3);
}

/* The Magic Lantern community's way of writing a transfer, as qemu-eos prints it. */
#include <stdio.h>
#include <string.h>

#include "sim/input/geometry/geometry_text.h"

/* Empty for a line that neither moves nor skips a byte. */
static struct geometry_text line_text(uint32_t bytes, int32_t skip)
{
    struct geometry_text line = {""};
    if (skip != 0)
        snprintf(line.text, sizeof(line.text), "%u, skip %d", bytes, skip);
    else if (bytes != 0)
        snprintf(line.text, sizeof(line.text), "%u", bytes);
    return line;
}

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

static struct geometry_text tile_text(uint32_t bytes, uint32_t y, int32_t skip, int32_t last_skip)
{
    return series(line_text(bytes, skip), y, line_text(bytes, last_skip));
}

static struct geometry_text row_text(const struct geometry *geometry, uint32_t y, int32_t off2)
{
    return series(tile_text(geometry->xa, y, geometry->off1a, off2), geometry->xn,
                  tile_text(geometry->xb, y, geometry->off1b, geometry->off3));
}

struct geometry_text geometry_notation(const struct geometry *geometry)
{
    /* By custom a plain crop is written as if its last line skipped like the others. */
    if (geometry->xn == 0 && geometry->yn == 0 && geometry->yb > 0 && geometry->off3 == 0)
        return tile_text(geometry->xb, geometry->yb, geometry->off1b, geometry->off1b);
    return series(row_text(geometry, geometry->ya, geometry->off2a), geometry->yn,
                  row_text(geometry, geometry->yb, geometry->off2b));
}

/* Geometries from and to text. */
#pragma once

#include "sim/input/geometry/geometry_source.h"
#include "sim/input/geometry/reading.h"

/*
 * Reads any form. Refuses a value that this generation's registers would change, and a geometry of
 * no bytes. `definitions` gains the names that the text gave or lacked; if it ends with a missing
 * one, that is why this failed. Doubts become remarks.
 */
bool geometry_read(const struct geometry_source *source, unsigned digic,
                   struct definitions *definitions, struct geometry *geometry,
                   struct pasted_values *pasted, struct error *error);
/* The same for a text that stands alone, of which only the geometry is wanted. */
bool geometry_parse(const char *text, unsigned digic, struct geometry *geometry,
                    struct error *error);

struct geometry_text {
    char text[1024];
};

/* "xb=720,yb=479,off1b=240": the fields that are not 0, as geometry_parse() takes them. */
struct geometry_text geometry_format(const struct geometry *geometry);
/* "(720, skip 240) x 480": the community's notation, on one line. */
struct geometry_text geometry_notation(const struct geometry *geometry);

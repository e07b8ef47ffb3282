/* Geometries from and to text. */
#pragma once

#include "models/edmac/geometry.h"
#include "sim/base/error.h"

/* Refuses a value that this generation's registers would change, and a geometry of no bytes. */
bool geometry_parse(const char *text, unsigned digic, struct geometry *geometry,
                    struct error *error);
/* The same, but "@FILE" reads the text from that file. */
bool geometry_parse_argument(const char *argument, unsigned digic, struct geometry *geometry,
                             struct error *error);

struct geometry_text {
    char text[1024];
};

/* "xb=720,yb=479,off1b=240": the fields that are not 0, as geometry_parse() takes them. */
struct geometry_text geometry_format(const struct geometry *geometry);
/* "(720, skip 240) x 480": the community's notation, on one line. */
struct geometry_text geometry_notation(const struct geometry *geometry);

/* The nearest geometries that avoid the cases in which a camera and the model disagree. */
#pragma once

#include <stdbool.h>

#include "sim/input/geometry/fields.h"

/* Each changes `geometry` and gives true, or leaves it and gives false if there is no such way. */

/* The same bytes, for a geometry of one line: two lines, or two tiles. */
bool remedy_single_line(struct geometry *geometry, unsigned digic);
/* The same bytes, for xb = 0: the last usual tile becomes the last tile. */
bool remedy_zero_width(struct geometry *geometry, unsigned digic);
/* A whole number of words, by the least change to xb or yb. Lines keep their starts. */
bool remedy_partial_word(struct geometry *geometry, enum field field, unsigned mode,
                         unsigned digic);

bool geometry_is_single_line(const struct geometry *geometry);
/* The widest mode up to `mode` whose words fill `bytes` exactly; 0 if none does. */
unsigned mode_dividing(uint64_t bytes, unsigned mode);

/* What the plots share. Lengths are pixels; `attributes` is markup of our own, never a user's. */
#pragma once

#include <stdio.h>

#include "sim/base/error.h"

#define SVG_INK   "#1f2328"
#define SVG_MUTED "#656d76"
#define SVG_GRID  "#d8dee4"
#define SVG_ALERT "#cf222e"

/* Attributes for svg_text(). */
#define SVG_BOLD_TEXT  "font-weight=\"bold\""
#define SVG_MUTED_TEXT "fill=\"" SVG_MUTED "\""

/* A white page, with 12-pixel text in SVG_INK. */
void svg_begin(FILE *stream, int width, int height, const char *title);
void svg_end(FILE *stream);

/* Any bytes, as text that is safe in an element or in an attribute. */
void svg_escaped(FILE *stream, const char *text);
/* `y` is the baseline. The formatted text is escaped. */
void svg_text(FILE *stream, double x, double y, const char *attributes, const char *format, ...)
    PRINTF_LIKE(5);
void svg_rect(FILE *stream, double x, double y, double width, double height, const char *fill,
              const char *attributes);
void svg_line(FILE *stream, double x1, double y1, double x2, double y2, const char *stroke,
              const char *attributes);

/* Colours that colour-blind readers can tell apart; they repeat after eight. */
const char *svg_colour(size_t index);

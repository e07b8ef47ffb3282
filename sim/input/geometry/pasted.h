/* A geometry in any of the forms in which people paste one, but for whole C sources. */
#pragma once

#include "sim/input/geometry/reading.h"

/* `text` comes from expression_prepare(), and may be changed. */
bool pasted_read(char *text, struct geometry_reading *reading, struct error *error);
/* The same for a line of a log: only the fields, with no names and no remarks. */
bool pasted_parse(char *text, unsigned digic, struct field_values *values, struct error *error);
/* Blanks quotes that no shell took off, or Markdown's marks, if they enclose the whole text. */
void pasted_blank_enclosing_marks(char *text);

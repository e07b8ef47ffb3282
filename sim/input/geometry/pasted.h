/* Tells which form a pasted geometry has: named fields, the notation, or lines of a log. */
#pragma once

#include "sim/input/geometry/fields.h"

/* `text` comes from expression_prepare(), and may be changed. */
bool pasted_parse(char *text, unsigned digic, struct field_values *values, struct error *error);

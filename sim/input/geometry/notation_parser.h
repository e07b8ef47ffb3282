/* The community's notation, such as "(720, skip 240) x 480", back to fields. */
#pragma once

#include "sim/input/geometry/fields.h"

/*
 * Reads notation at `*cursor` and moves past it. Several geometries can have one notation; they all
 * move the same bytes in the same order, and this gives the one with the fewest rows and tiles.
 */
bool notation_parse(const char **cursor, unsigned digic, struct field_values *values,
                    struct error *error);

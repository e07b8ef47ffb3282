/* The community's notation, such as "(720, skip 240) x 480", back to fields. */
#pragma once

#include "sim/input/geometry/fields.h"

/*
 * All the geometries that share a notation move the same bytes in the same order. But the text's
 * final skip may be a true off3, or the quirk that notation.h describes, so they have up to two
 * end addresses. Each reading is the geometry with the fewest rows and tiles that ends there.
 */
struct notation_readings {
    int count;
    struct field_values of[2]; /* the likelier comes first */
};

/* Reads notation at `*cursor` and moves past it. The values may not fit their registers. */
bool notation_read(const char **cursor, unsigned digic, struct notation_readings *readings,
                   struct error *error);
/* The same, but it gives only the likelier reading, with its end_doubt_bytes. */
bool notation_parse(const char **cursor, unsigned digic, struct field_values *values,
                    struct error *error);

/* Whether a text, right or wrong, is meant as notation and not as fields. */
bool notation_is_meant(const char *text);

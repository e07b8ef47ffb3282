/* Suggests a similar geometry that avoids a hazard. */
#include "sim/input/geometry/hazards/remedies.h"

#include "models/min_max.h"

#define BLOCK_BYTES 4096 /* fits xa on every generation */

static bool adopt(const struct field_values *values, unsigned digic, struct geometry *geometry)
{
    struct error ignored;
    return fields_fit(values, digic) && fields_to_geometry(values, digic, geometry, &ignored);
}

bool geometry_is_single_line(const struct geometry *geometry)
{
    return geometry_lines(geometry) == 1;
}

unsigned mode_dividing(uint64_t bytes, unsigned mode)
{
    while (bytes % mode != 0)
        mode /= 2;
    return mode >= 2 ? mode : 0;
}

bool remedy_single_line(struct geometry *geometry, unsigned digic)
{
    int64_t bytes = geometry->xb, half = bytes / 4 * 2;
    struct field_values values = {.of[FIELD_OFF3] = geometry->off3};
    if (2 * half == bytes) {
        values.of[FIELD_YB] = 1;
        values.of[FIELD_XB] = half;
    } else {
        values.of[FIELD_XN] = 1;
        values.of[FIELD_XA] = min_i64(half, BLOCK_BYTES);
        values.of[FIELD_XB] = bytes - values.of[FIELD_XA];
    }
    return half > 0 && adopt(&values, digic, geometry);
}

bool remedy_zero_width(struct geometry *geometry, unsigned digic)
{
    struct field_values values = fields_of_geometry(geometry);
    int64_t *of = values.of;
    /* The skips of the empty tile join the one that ends a row. */
    of[FIELD_OFF3] += geometry->yn > 0 ? of[FIELD_OFF2A] + of[FIELD_YA] * of[FIELD_OFF1B]
                                       : of[FIELD_OFF2B] + of[FIELD_YB] * of[FIELD_OFF1B];
    of[FIELD_XB] = of[FIELD_XA];
    of[FIELD_OFF1B] = of[FIELD_OFF1A];
    if (--of[FIELD_XN] == 0)
        of[FIELD_XA] = of[FIELD_OFF1A] = of[FIELD_OFF2A] = of[FIELD_OFF2B] = 0;

    struct geometry result;
    if (!adopt(&values, digic, &result) ||
        (geometry_is_single_line(&result) && !remedy_single_line(&result, digic)))
        return false;
    *geometry = result;
    return true;
}

bool remedy_partial_word(struct geometry *geometry, enum field field, unsigned mode, unsigned digic)
{
    /* Less comes before more, because it cannot overrun a buffer. */
    for (int64_t attempt = 1; attempt <= 2 * mode; attempt++) {
        int64_t change = attempt % 2 ? -(attempt + 1) / 2 : attempt / 2;
        struct field_values values = fields_of_geometry(geometry);
        values.of[field] += change;
        if (field == FIELD_XB && geometry->yb + geometry->ya * geometry->yn > 0)
            values.of[FIELD_OFF1B] -= change;
        if (field == FIELD_XB && geometry->yn > 0)
            values.of[FIELD_OFF3] -= change;

        struct geometry result;
        if (adopt(&values, digic, &result) && geometry_bytes(&result) % mode == 0 &&
            result.xb > 0 &&
            geometry_is_single_line(&result) <= geometry_is_single_line(geometry)) {
            *geometry = result;
            return true;
        }
    }
    return false;
}

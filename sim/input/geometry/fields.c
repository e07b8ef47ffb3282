/* Names the fields and checks that the registers can hold their values. */
#include "sim/input/geometry/fields.h"

#include <inttypes.h>
#include <stdio.h>

#include "models/edmac/generation.h"

static const struct field_place {
    const char *name;
    enum edmac_register offset;
    unsigned shift;
} places[FIELD_COUNT] = {
    {"xa", EDMAC_YA_XA, 0},    {"xb", EDMAC_YB_XB, 0},    {"xn", EDMAC_YN_XN, 0},
    {"ya", EDMAC_YA_XA, 16},   {"yb", EDMAC_YB_XB, 16},   {"yn", EDMAC_YN_XN, 16},
    {"off1a", EDMAC_OFF1A, 0}, {"off1b", EDMAC_OFF1B, 0}, {"off2a", EDMAC_OFF2A, 0},
    {"off2b", EDMAC_OFF2B, 0}, {"off3", EDMAC_OFF3, 0},
};

const char *field_name(enum field field)
{
    return places[field].name;
}

struct field_range field_range(enum field field, unsigned digic)
{
    uint32_t mask = register_mask(places[field].offset, digic) >> places[field].shift;
    if (field < FIELD_OFF1A)
        return (struct field_range){0, mask & 0xFFFF, mask % 2 == 0};
    int64_t sign_bit = mask / 2 + 1;
    return (struct field_range){-sign_bit, sign_bit - 2, true};
}

bool field_fits(enum field field, int64_t value, unsigned digic)
{
    struct field_range range = field_range(field, digic);
    return value >= range.low && value <= range.high && !(range.even && value % 2 != 0);
}

bool fields_fit(const struct field_values *values, unsigned digic)
{
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (!field_fits(field, values->of[field], digic))
            return false;
    return true;
}

struct field_values fields_of_geometry(const struct geometry *geometry)
{
    return (struct field_values){{geometry->xa, geometry->xb, geometry->xn, geometry->ya,
                                  geometry->yb, geometry->yn, geometry->off1a, geometry->off1b,
                                  geometry->off2a, geometry->off2b, geometry->off3}};
}

struct field_values fields_of_registers(const struct register_image *image, unsigned digic)
{
    struct transfer held = registers_decode(image, digic);
    struct field_values values = fields_of_geometry(&held.geometry);
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        uint32_t word = image->words[places[field].offset / 4];
        if (word & ~register_mask(places[field].offset, digic))
            values.of[field] = field < FIELD_OFF1A ? word >> places[field].shift & 0xFFFF : word;
    }
    return values;
}

struct geometry fields_truncated(const struct field_values *values)
{
    const int64_t *of = values->of;
    return (struct geometry){
        (uint32_t)of[FIELD_XA],   (uint32_t)of[FIELD_XB],   (uint32_t)of[FIELD_XN],
        (uint32_t)of[FIELD_YA],   (uint32_t)of[FIELD_YB],   (uint32_t)of[FIELD_YN],
        (int32_t)of[FIELD_OFF1A], (int32_t)of[FIELD_OFF1B], (int32_t)of[FIELD_OFF2A],
        (int32_t)of[FIELD_OFF2B], (int32_t)of[FIELD_OFF3],
    };
}

static int64_t value_held(enum field field, int64_t value, unsigned digic)
{
    struct field_values values = {0};
    values.of[field] = value;
    struct register_image image =
        registers_encode(&(struct transfer){fields_truncated(&values), 0, 0});
    struct transfer held = registers_decode(&image, digic);
    return fields_of_geometry(&held.geometry).of[field];
}

/* The oldest generation whose register holds the value, or 0. */
static unsigned digic_holding(enum field field, int64_t value)
{
    for (unsigned digic = DIGIC_OLDEST; digic <= DIGIC_NEWEST; digic++)
        if (field_fits(field, value, digic))
            return digic;
    return 0;
}

static bool refuse_value(enum field field, int64_t value, unsigned digic, struct error *error)
{
    struct field_range range = field_range(field, digic);
    unsigned holder = digic_holding(field, value);
    char elsewhere[32];
    snprintf(elsewhere, sizeof elsewhere, "; it fits on DIGIC %u", holder);
    const char *way_out = "";
    bool is_masked_negative = range.low < 0 && value > range.high && value < -2 * range.low;
    if (is_masked_negative && value % 2 == 0 && !holder)
        way_out = "; if this was read from the register, write the negative number, or else let "
                  "'edmacsim plan' split the job into tiles";
    else if (holder)
        way_out = elsewhere;
    else if (value > range.high || (value < range.low && field >= FIELD_OFF1A))
        way_out = "; 'edmacsim plan' splits a large job into tiles";
    return error_set(error,
                     "%s = %" PRId64 " does not fit its register, which would hold %" PRId64
                     ": on DIGIC %u, %s is %s%s from %" PRId64 " to %" PRId64 "%s",
                     field_name(field), value, value_held(field, value, digic), digic,
                     field_name(field), generation_of(digic)->simulated ? "" : "assumed to be ",
                     range.even ? "an even number" : "a number", range.low, range.high, way_out);
}

bool fields_to_geometry(const struct field_values *values, unsigned digic,
                        struct geometry *geometry, struct error *error)
{
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        int64_t value = values->of[field];
        if (field >= FIELD_OFF1A && value > INT32_MAX && value <= UINT32_MAX)
            value = (int32_t)value;
        if (!field_fits(field, value, digic))
            return refuse_value(field, value, digic, error);
    }
    struct geometry result = fields_truncated(values);
    if (geometry_bytes(&result) == 0)
        return error_set(error, "the geometry moves no bytes; set xb, the bytes in a line%s",
                         result.xa ? " (xa counts only when xn is 1 or more)" : "");
    *geometry = result;
    return true;
}

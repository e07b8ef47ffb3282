/* Reads the geometries in logs, and picks between two readings of a notation. */
#include "sim/input/geometry/logged_geometry.h"

#include <stdlib.h>

#include "models/edmac/extent.h"
#include "sim/base/text/expression.h"
#include "sim/input/geometry/notation_parser.h"
#include "sim/input/geometry/pasted.h"

/* False for a value that firmware could not even have written. */
static bool take_values(const struct field_values *values, unsigned digic,
                        struct logged_geometry *logged)
{
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        bool is_offset = field >= FIELD_OFF1A;
        if (values->of[field] < (is_offset ? INT32_MIN : 0) ||
            values->of[field] > (is_offset ? UINT32_MAX : UINT16_MAX))
            return false;
    }
    *logged = (struct logged_geometry){
        .written = registers_encode(&(struct transfer){.geometry = fields_truncated(values)})};
    logged->held = registers_decode(&logged->written, digic).geometry;
    return true;
}

bool logged_geometry_of_notation(const char **cursor, unsigned digic,
                                 struct logged_geometry *logged)
{
    struct error ignored;
    struct notation_readings readings;
    struct logged_geometry other;
    if (!notation_read(cursor, digic, &readings, &ignored) ||
        !take_values(&readings.of[0], digic, logged))
        return false;
    if (readings.count == 2 && take_values(&readings.of[1], digic, &other))
        logged->other = (struct other_reading){true, other.held};
    return true;
}

bool logged_geometry_of_fields(const char *text, unsigned digic, struct logged_geometry *logged)
{
    struct error ignored;
    struct field_values values;
    char *prepared = expression_prepare(text, &ignored);
    bool parsed = prepared && pasted_parse(prepared, digic, &values, &ignored);
    free(prepared);
    return parsed && take_values(&values, digic, logged);
}

static bool ends_at(const struct geometry *geometry, uint32_t address, uint32_t pointer)
{
    return address + (uint32_t)geometry_end_offset(geometry) == pointer;
}

bool other_reading_settle(struct transfer *transfer, struct other_reading *other, uint32_t pointer)
{
    if (!ends_at(&transfer->geometry, transfer->address, pointer)) {
        if (!other->exists || !ends_at(&other->geometry, transfer->address, pointer))
            return false;
        transfer->geometry = other->geometry;
    }
    other->exists = false;
    return true;
}

uint32_t logged_pointer_near(const struct camera *camera, uint32_t pointer, uint32_t address)
{
    uint32_t span = camera_span_bytes(camera);
    uint32_t ahead =
        (camera_physical_address(camera, pointer) - camera_physical_address(camera, address)) %
        span;
    return address + ahead - (ahead > span / 2 ? span : 0);
}

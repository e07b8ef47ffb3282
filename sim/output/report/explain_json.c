/* Builds the JSON that describes a transfer. */
#include "sim/output/report/explain_json.h"

#include "models/edmac/extent.h"
#include "models/edmac/registers.h"
#include "sim/input/geometry/geometry_text.h"

json_t *explain_json(const struct camera *camera, const struct transfer *transfer,
                     const struct warnings *warnings)
{
    const struct geometry *geometry = &transfer->geometry;
    struct extent extent = geometry_extent(geometry);
    uint32_t end_address = transfer->address + (uint32_t)geometry_end_offset(geometry);

    json_t *json = json_object();
    json_object_set_new(json, "bytes", json_integer((json_int_t)geometry_bytes(geometry)));
    json_object_set_new(json, "lines", json_integer((json_int_t)geometry_lines(geometry)));
    json_object_set_new(json, "end_address", json_integer(end_address));
    json_object_set_new(json, "low", json_integer(transfer->address + extent.low));
    json_object_set_new(json, "high", json_integer(transfer->address + extent.high));
    json_object_set_new(json, "mode", json_integer(mode_of_flags(transfer->flags, camera->digic)));
    json_object_set_new(json, "notation", json_string(geometry_notation(geometry).text));
    json_object_set_new(json, "registers", json_of_registers(transfer, camera->digic, true));
    json_object_set_new(json, "geometry", json_of_geometry(geometry));
    json_object_set_new(json, "assumed", json_of_assumptions(camera->digic));
    json_object_set_new(json, "warnings", json_of_warnings(warnings));
    return json;
}

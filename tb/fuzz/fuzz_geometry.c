/* Any geometry that is accepted prints as text that reads back the same, and can be judged. */
#include <stdlib.h>
#include <string.h>

#include "models/edmac/registers.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/input/geometry/hazards/hazards.h"
#include "tb/fuzz/target.h"

static void check_accepted(const struct geometry *geometry, unsigned digic)
{
    struct error error;
    struct geometry again;
    REQUIRE(geometry_bytes(geometry) > 0);
    REQUIRE(geometry_parse(geometry_format(geometry).text, digic, &again, &error));
    REQUIRE(memcmp(geometry, &again, sizeof(again)) == 0);
    REQUIRE(geometry_parse(geometry_notation(geometry).text, digic, &again, &error));
    REQUIRE(geometry_bytes(&again) == geometry_bytes(geometry));

    struct transfer transfer = {*geometry, 0x08000000, mode_flags(mode_widest(digic))};
    struct register_image image = registers_encode(&transfer);
    again = registers_decode(&image, digic).geometry;
    REQUIRE(memcmp(geometry, &again, sizeof(again)) == 0);

    struct warnings warnings;
    warnings.count = 0;
    const struct camera camera = {.name = "camera", .digic = digic, .ram_bytes = 256 << 20};
    hazards_of_transfer(&warnings, NULL, &camera, &transfer, true);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = target_string(data, size);
    struct error error = {""};
    struct geometry geometry;
    unsigned digic = size % 4 ? 5 : 4;
    if (target_accepted(geometry_parse(text, digic, &geometry, &error), &error))
        check_accepted(&geometry, digic);
    free(text);
    return 0;
}

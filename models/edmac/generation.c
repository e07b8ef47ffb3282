/* The descriptor of each generation. docs/transfer-model.md says which values are assumed. */
#include "models/edmac/generation.h"

#include <assert.h>
#include <stddef.h>

static const char *const eleven_fields[] = {
    "off1a", "off1b", "off2a", "off2b", "off3", "xa", "xb", "ya", "yb", "xn", "yn", NULL,
};

static const struct register_place first_places[] = {
    {"flags", 0x04, EDMAC_FLAGS},
    {"address", 0x08, EDMAC_ADDRESS},
    {"yn|xn", 0x0C, EDMAC_YN_XN},
    {"yb|xb", 0x10, EDMAC_YB_XB},
    {"ya|xa", 0x14, EDMAC_YA_XA},
    {"off1b", 0x18, EDMAC_OFF1B},
    {"off2b", 0x1C, EDMAC_OFF2B},
    {"off1a", 0x20, EDMAC_OFF1A},
    {"off2a", 0x24, EDMAC_OFF2A},
    {"off3", 0x28, EDMAC_OFF3},
    {NULL},
};

static const uint32_t narrow_bits[EDMAC_REGISTER_SLOTS] = {
    [EDMAC_FLAGS / 4] = 0xFFFFFFFF,      [EDMAC_ADDRESS / 4] = 0xFFFFFFFF,
    [EDMAC_YN_XN / 4] = 0x0FFF1FFF,      [EDMAC_YB_XB / 4] = 0x7FFFFFFE,
    [EDMAC_YA_XA / 4] = 0x0FFF1FFF,      [EDMAC_OFF1B / 4] = 0x0001FFFE,
    [EDMAC_OFF2B / 4] = 0x0FFFFFFE,      [EDMAC_OFF1A / 4] = 0x0001FFFE,
    [EDMAC_OFF2A / 4] = 0x0FFFFFFE,      [EDMAC_OFF3 / 4] = 0x0FFFFFFE,
    [EDMAC_UNKNOWN_40 / 4] = 0xFFFFFFFF,
};

static const uint32_t wide_bits[EDMAC_REGISTER_SLOTS] = {
    [EDMAC_FLAGS / 4] = 0xFFFFFFFF,      [EDMAC_ADDRESS / 4] = 0xFFFFFFFF,
    [EDMAC_YN_XN / 4] = 0x0FFF1FFF,      [EDMAC_YB_XB / 4] = 0x7FFFFFFE,
    [EDMAC_YA_XA / 4] = 0x0FFFFFFF,      [EDMAC_OFF1B / 4] = 0x0007FFFE,
    [EDMAC_OFF2B / 4] = 0xFFFFFFFE,      [EDMAC_OFF1A / 4] = 0x0007FFFE,
    [EDMAC_OFF2A / 4] = 0xFFFFFFFE,      [EDMAC_OFF3 / 4] = 0xFFFFFFFE,
    [EDMAC_UNKNOWN_40 / 4] = 0xFFFFFFFF,
};

/* Magic Lantern copies with channels 25 and 17 on a 5D3. DIGIC 3 lacks their block. */
static const struct generation generations[GENERATION_COUNT] = {
    {
        .digic = 3,
        .usual_camera = "40d",
        .struct_fields = eleven_fields,
        .places = first_places,
        .kept_bits = narrow_bits,
        .widest_mode = 4,
        .channel_slots = 16,
        .read_channel = 9,
        .write_channel = 1,
        .address_bits = 29,
    },
    {
        .digic = 4,
        .usual_camera = "60d",
        .struct_fields = eleven_fields,
        .places = first_places,
        .kept_bits = narrow_bits,
        .widest_mode = 4,
        .channel_slots = 32,
        .read_channel = 25,
        .write_channel = 17,
        .address_bits = 29,
    },
    {
        .digic = 5,
        .usual_camera = "5d3",
        .struct_fields = eleven_fields,
        .places = first_places,
        .kept_bits = wide_bits,
        .wide_registers = true,
        .widest_mode = 16,
        .channel_slots = 48,
        .read_channel = 25,
        .write_channel = 17,
        .address_bits = 29,
    },
};

const struct generation *generation_of(unsigned digic)
{
    assert(generation_index(digic) < GENERATION_COUNT);
    return &generations[generation_index(digic)];
}

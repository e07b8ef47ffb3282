/* The descriptor of each generation. docs/transfer-model.md says which values are assumed. */
#include "models/edmac/generation.h"

#include <assert.h>
#include <stddef.h>

static const char *const eleven_fields[] = {
    "off1a", "off1b", "off2a", "off2b", "off3", "xa", "xb", "ya", "yb", "xn", "yn", NULL,
};

static const char *const fifteen_fields[] = {
    "off1s", "off1a", "off1b", "off2s", "off2a", "off2b", "off3", "xs",
    "xa",    "xb",    "ys",    "ya",    "yb",    "xn",    "yn",   NULL,
};

static const char *const s_fields[] = {"xs", "ys", "off1s", "off2s", NULL};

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

static const struct register_place digic8_places[] = {
    {"ys|xs", 0x48, .content = PLACE_EXTRA},
    {"ya|xa", 0x4C, EDMAC_YA_XA},
    {"yb|xb", 0x50, EDMAC_YB_XB},
    {"yn|xn", 0x54, EDMAC_YN_XN},
    {"off1s", 0x58, .content = PLACE_EXTRA},
    {"off2s", 0x5C, .content = PLACE_EXTRA},
    {"off1a", 0x60, EDMAC_OFF1A},
    {"off2a", 0x64, EDMAC_OFF2A},
    {"off1b", 0x68, EDMAC_OFF1B},
    {"off2b", 0x6C, EDMAC_OFF2B},
    {"off3", 0x70, EDMAC_OFF3},
    {"address", 0xA0, EDMAC_ADDRESS},
    {"mode", 0xC0, .content = PLACE_MODE_CODE},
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

static const struct address_range one_block[] = {{0xC0F04000, 0xC0F04FFF}, {0}};
static const struct address_range two_blocks[] = {
    {0xC0F04000, 0xC0F04FFF}, {0xC0F26000, 0xC0F26FFF}, {0}};
static const struct address_range three_blocks[] = {
    {0xC0F04000, 0xC0F04FFF}, {0xC0F26000, 0xC0F26FFF}, {0xC0F30000, 0xC0F30FFF}, {0}};
static const struct address_range digic6_blocks[] = {
    {0xD0004000, 0xD0004FFF}, {0xD0026000, 0xD0026FFF}, {0xD0030000, 0xD0030FFF},
    {0xD0057000, 0xD0057FFF}, {0xD0058000, 0xD0058FFF}, {0},
};
/* Its channels lie here and there within this range. */
static const struct address_range digic8_blocks[] = {{0xD0404000, 0xD04C12FF}, {0}};

#define AS_DIGIC_5 "The transfer rules and the widths of the fields are those of DIGIC 5."

static const char *const digic6_assumptions[] = {
    AS_DIGIC_5,
    "The flags choose the mode as they do on DIGIC 5.",
    NULL,
};

static const char *const digic8_assumptions[] = {
    AS_DIGIC_5,
    "Your channel has this mode, and tiles if you use them. Most channels lack 16-byte mode.",
    "Mode code 0 means 2 bytes, and addresses reach RAM as they do on DIGIC 7.",
    NULL,
};

/* Magic Lantern copies with channels 25 and 17 on a 5D3. DIGIC 3 lacks their block. */
static const struct generation generations[GENERATION_COUNT] = {
    {
        .digic = 3,
        .usual_camera = "40d",
        .simulated = true,
        .struct_fields = eleven_fields,
        .places = first_places,
        .kept_bits = narrow_bits,
        .widest_mode = 4,
        .has_flags = true,
        .blocks = one_block,
        .channel_slots = 16,
        .read_channel = 9,
        .write_channel = 1,
        .address_bits = 29,
    },
    {
        .digic = 4,
        .usual_camera = "60d",
        .simulated = true,
        .struct_fields = eleven_fields,
        .places = first_places,
        .kept_bits = narrow_bits,
        .widest_mode = 4,
        .has_flags = true,
        .blocks = two_blocks,
        .channel_slots = 32,
        .read_channel = 25,
        .write_channel = 17,
        .address_bits = 29,
    },
    {
        .digic = 5,
        .usual_camera = "5d3",
        .simulated = true,
        .struct_fields = eleven_fields,
        .places = first_places,
        .kept_bits = wide_bits,
        .wide_registers = true,
        .widest_mode = 16,
        .has_flags = true,
        .blocks = three_blocks,
        .channel_slots = 48,
        .read_channel = 25,
        .write_channel = 17,
        .address_bits = 29,
    },
    {
        .digic = 6,
        .usual_camera = "80d",
        .assumptions = digic6_assumptions,
        .struct_fields = eleven_fields,
        .places = first_places,
        .kept_bits = wide_bits,
        .wide_registers = true,
        .widest_mode = 16,
        .has_flags = true,
        .blocks = digic6_blocks,
        .channel_slots = 80, /* all that five blocks could hold; the true count is unknown */
        .address_bits = 30,
    },
    {
        .digic = 7,
        .usual_camera = "200d",
        .assumptions = digic6_assumptions,
        .struct_fields = eleven_fields,
        .places = first_places,
        .kept_bits = wide_bits,
        .wide_registers = true,
        .widest_mode = 16,
        .has_flags = true,
        .blocks = digic6_blocks,
        .channel_slots = 53,
        .address_bits = 30,
    },
    {
        .digic = 8,
        .usual_camera = "m50",
        .assumptions = digic8_assumptions,
        .struct_fields = fifteen_fields,
        .extra_fields = s_fields,
        .places = digic8_places,
        .kept_bits = wide_bits,
        .wide_registers = true,
        .widest_mode = 16,
        .blocks = digic8_blocks,
        .first_read_channel = 39,
        .channel_slots = 76,
        .address_bits = 30,
    },
};

const struct generation *generation_of(unsigned digic)
{
    assert(generation_index(digic) < GENERATION_COUNT);
    return &generations[generation_index(digic)];
}

static bool has_address(const struct generation *generation, uint32_t address)
{
    for (const struct address_range *block = generation->blocks; block->last; block++)
        if (address >= block->first && address <= block->last)
            return true;
    return false;
}

bool generations_at_address(uint32_t address, unsigned *oldest, unsigned *newest)
{
    *oldest = *newest = 0;
    for (unsigned digic = DIGIC_OLDEST; digic <= DIGIC_NEWEST; digic++) {
        if (!has_address(generation_of(digic), address))
            continue;
        *oldest = *oldest ? *oldest : digic;
        *newest = digic;
    }
    return *oldest != 0;
}

const struct generation *generation_stand_in(unsigned digic)
{
    while (!generation_of(digic)->simulated)
        digic--;
    return generation_of(digic);
}

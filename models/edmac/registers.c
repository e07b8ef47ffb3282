/* Turns a transfer into register words, and register words into a transfer. */
#include "models/edmac/registers.h"

#include <stddef.h>

#define FLAG_BIT_30 0x40000000u
#define FLAG_BIT_29 0x20000000u
#define FLAG_BIT_12 0x00001000u

static const char *const register_names[EDMAC_REGISTER_SLOTS] = {
    [EDMAC_CONTROL / 4] = "control", [EDMAC_FLAGS / 4] = "flags",
    [EDMAC_ADDRESS / 4] = "address", [EDMAC_YN_XN / 4] = "yn|xn",
    [EDMAC_YB_XB / 4] = "yb|xb",     [EDMAC_YA_XA / 4] = "ya|xa",
    [EDMAC_OFF1B / 4] = "off1b",     [EDMAC_OFF2B / 4] = "off2b",
    [EDMAC_OFF1A / 4] = "off1a",     [EDMAC_OFF2A / 4] = "off2a",
    [EDMAC_OFF3 / 4] = "off3",       [EDMAC_REASON / 4] = "reason",
    [EDMAC_ABORT / 4] = "abort",     [EDMAC_UNKNOWN_40 / 4] = "unknown",
};

static bool is_slot(uint32_t offset)
{
    return offset % 4 == 0 && offset / 4 < EDMAC_REGISTER_SLOTS;
}

const char *register_name(uint32_t offset)
{
    return is_slot(offset) ? register_names[offset / 4] : NULL;
}

uint32_t register_mask(uint32_t offset, unsigned digic)
{
    return is_slot(offset) ? generation_of(digic)->kept_bits[offset / 4] : 0;
}

struct register_image registers_encode(const struct transfer *transfer)
{
    const struct geometry *geometry = &transfer->geometry;
    return (struct register_image){{
        [EDMAC_FLAGS / 4] = transfer->flags,
        [EDMAC_ADDRESS / 4] = transfer->address,
        [EDMAC_YN_XN / 4] = geometry->yn << 16 | (geometry->xn & 0xFFFF),
        [EDMAC_YB_XB / 4] = geometry->yb << 16 | (geometry->xb & 0xFFFF),
        [EDMAC_YA_XA / 4] = geometry->ya << 16 | (geometry->xa & 0xFFFF),
        [EDMAC_OFF1B / 4] = (uint32_t)geometry->off1b,
        [EDMAC_OFF2B / 4] = (uint32_t)geometry->off2b,
        [EDMAC_OFF1A / 4] = (uint32_t)geometry->off1a,
        [EDMAC_OFF2A / 4] = (uint32_t)geometry->off2a,
        [EDMAC_OFF3 / 4] = (uint32_t)geometry->off3,
    }};
}

uint32_t register_word_at(const struct register_place *place, const struct transfer *transfer,
                          unsigned digic)
{
    if (place->content == PLACE_MODE_CODE)
        return (uint32_t)__builtin_ctz(mode_of_flags(transfer->flags, digic) / 2);
    return place->content == PLACE_WORD ? registers_encode(transfer).words[place->holds / 4] : 0;
}

static uint32_t kept(const struct register_image *image, uint32_t offset, unsigned digic)
{
    return image->words[offset / 4] & register_mask(offset, digic);
}

static int32_t kept_signed(const struct register_image *image, uint32_t offset, unsigned digic)
{
    uint32_t sign_bit = register_mask(offset, digic) / 2 + 1;
    return (int32_t)((int64_t)(kept(image, offset, digic) ^ sign_bit) - sign_bit);
}

struct transfer registers_decode(const struct register_image *image, unsigned digic)
{
    struct geometry geometry = {
        .xa = kept(image, EDMAC_YA_XA, digic) & 0xFFFF,
        .xb = kept(image, EDMAC_YB_XB, digic) & 0xFFFF,
        .xn = kept(image, EDMAC_YN_XN, digic) & 0xFFFF,
        .ya = kept(image, EDMAC_YA_XA, digic) >> 16,
        .yb = kept(image, EDMAC_YB_XB, digic) >> 16,
        .yn = kept(image, EDMAC_YN_XN, digic) >> 16,
        .off1a = kept_signed(image, EDMAC_OFF1A, digic),
        .off1b = kept_signed(image, EDMAC_OFF1B, digic),
        .off2a = kept_signed(image, EDMAC_OFF2A, digic),
        .off2b = kept_signed(image, EDMAC_OFF2B, digic),
        .off3 = kept_signed(image, EDMAC_OFF3, digic),
    };
    return (struct transfer){geometry, kept(image, EDMAC_ADDRESS, digic),
                             kept(image, EDMAC_FLAGS, digic)};
}

unsigned mode_of_flags(uint32_t flags, unsigned digic)
{
    unsigned narrow = flags & FLAG_BIT_30 ? 4 : 2;
    bool is_wide = flags & FLAG_BIT_12 && 4 * narrow <= mode_widest(digic);
    return is_wide ? 4 * narrow : narrow;
}

uint32_t mode_flags(unsigned mode)
{
    return (mode == 4 || mode == 16 ? FLAG_BIT_30 : FLAG_BIT_29) | (mode >= 8 ? FLAG_BIT_12 : 0);
}

unsigned mode_widest(unsigned digic)
{
    return generation_of(digic)->widest_mode;
}

/* All that differs between the generations of the EDMAC. No other file knows one by its number. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "models/edmac/register_offsets.h"

#define DIGIC_OLDEST     3
#define DIGIC_NEWEST     5
#define GENERATION_COUNT (DIGIC_NEWEST - DIGIC_OLDEST + 1)

/* Where a generation has one of the registers that describe a transfer. */
struct register_place {
    const char *name;
    uint32_t offset;           /* from the channel's base address */
    enum edmac_register holds; /* which word of a struct register_image */
};

struct generation {
    unsigned digic;
    const char *usual_camera; /* the built-in profile that stands for the generation */

    /* Both lists end with a NULL name. */
    const char *const *struct_fields;    /* in the order of struct edmac_info */
    const struct register_place *places; /* in the order of their offsets */
    const uint32_t *kept_bits;           /* of each register, by enum edmac_register / 4 */
    bool wide_registers;                 /* what the RTL's digic5_i selects */
    unsigned widest_mode;                /* in bytes; it has each power of two from 2 to this */

    unsigned channel_slots;               /* channel numbers are below this */
    unsigned read_channel, write_channel; /* for a copy that names no channels */

    unsigned address_bits; /* the bus ignores the bits above these */
};

/* `digic` is from DIGIC_OLDEST to DIGIC_NEWEST. */
const struct generation *generation_of(unsigned digic);

/* For an array of GENERATION_COUNT elements. */
static inline unsigned generation_index(unsigned digic)
{
    return digic - DIGIC_OLDEST;
}

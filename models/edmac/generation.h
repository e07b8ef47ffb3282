/* All that differs between the generations of the EDMAC. No other file knows one by its number. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "models/edmac/register_offsets.h"

#define DIGIC_OLDEST     3
#define DIGIC_NEWEST     8
#define GENERATION_COUNT (DIGIC_NEWEST - DIGIC_OLDEST + 1)

enum place_content {
    PLACE_WORD,      /* a word of a struct register_image */
    PLACE_EXTRA,     /* extra fields, which are 0 */
    PLACE_MODE_CODE, /* 0 to 3 for the modes from 2 to 16 bytes */
};

/* Where a generation has one of the registers that describe a transfer. */
struct register_place {
    const char *name;
    uint32_t offset;           /* from the channel's base address */
    enum edmac_register holds; /* for PLACE_WORD, which word */
    enum place_content content;
};

struct address_range {
    uint32_t first, last;
};

struct generation {
    const char *usual_camera;       /* the built-in profile that stands for the generation */
    const char *const *assumptions; /* sentences for a report; NULL if it needs none */

    /* Each list ends with a NULL name. */
    const char *const *struct_fields;    /* in the order of struct edmac_info */
    const char *const *extra_fields;     /* those beyond the eleven; or NULL */
    const struct register_place *places; /* in the order of their offsets */

    const uint32_t *kept_bits;          /* of each register, by enum edmac_register / 4 */
    const struct address_range *blocks; /* of channels' registers; ends with a zeroed one */

    unsigned digic;
    unsigned widest_mode;  /* in bytes; it has each power of two from 2 to this */
    unsigned address_bits; /* the bus ignores the bits above these */

    unsigned first_read_channel; /* if all channels from it on read, and no others; else 0 */
    unsigned channel_slots;      /* channel numbers are below this */
    unsigned read_channel, write_channel; /* for a copy that names no channels */

    /* If not, its channels, routing and speed are unknown, and no system can be made of it. */
    bool simulated;
    bool wide_registers; /* what the RTL's digic5_i selects */
    bool has_flags;      /* if not, a transfer's flags only stand for its mode */
};

/* `digic` is from DIGIC_OLDEST to DIGIC_NEWEST. */
const struct generation *generation_of(unsigned digic);

/* The generations that have a channel's register at `address`. False if there is none. */
bool generations_at_address(uint32_t address, unsigned *oldest, unsigned *newest);
/* Itself if it is simulated; else the simulated one whose rules and widths are assumed for it. */
const struct generation *generation_stand_in(unsigned digic);

/* For an array of GENERATION_COUNT elements. */
static inline unsigned generation_index(unsigned digic)
{
    return digic - DIGIC_OLDEST;
}

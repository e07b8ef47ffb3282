/* Transfers as words in registers, and back. `digic` picks a descriptor of generation.h. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "models/edmac/generation.h"
#include "models/edmac/geometry.h"
#include "models/edmac/register_offsets.h"

#define EDMAC_CONTROL_START     0x01u
#define EDMAC_REASON_DONE       0x02u
#define EDMAC_REASON_ABORT      0x10u
#define EDMAC_ABORT_KEY         0x03u
#define EDMAC_FLAG_ONE_TRANSFER 0x80000000u

/* The words that describe a transfer, from EDMAC_FLAGS to EDMAC_OFF3, indexed by offset / 4. */
struct register_image {
    uint32_t words[EDMAC_OFF3 / 4 + 1];
};

/* "yb|xb" and the like; NULL for an offset that holds no register. */
const char *register_name(uint32_t offset);
/* The bits that the register at `offset` keeps. */
uint32_t register_mask(uint32_t offset, unsigned digic);
/* The words that firmware would write. */
struct register_image registers_encode(const struct transfer *transfer);
/* What firmware would write to one of a generation's registers. */
uint32_t register_word_at(const struct register_place *place, const struct transfer *transfer,
                          unsigned digic);
/* What the hardware makes of written words: masked and sign-extended. */
struct transfer registers_decode(const struct register_image *image, unsigned digic);

/* The mode is the bytes per transfer: 2, 4, 8 or 16. */
unsigned mode_of_flags(uint32_t flags, unsigned digic);
uint32_t mode_flags(unsigned mode);
unsigned mode_widest(unsigned digic);

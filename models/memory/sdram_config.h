/* An SDRAM part, and how it is wired. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define SDRAM_BANKS_MAX 8
#define SDRAM_QUEUE_MAX 8

/* Under their datasheet names, in clocks. 0 means that the part has no such rule. */
struct sdram_timings {
    uint32_t CL, CWL, tRCD, tRP, tRAS, tRC, tRRD, tFAW, tCCD, tWR, tWTR, tRTP, tRFC, tREFI;
};

enum sdram_bank_map {
    BANK_MAP_PLAIN, /* address = row, bank, column from the top */
    BANK_MAP_XOR,   /* the same, with the row folded into the bank number */
};

/* Sizes are powers of two, and an access lasts at least tCCD. */
struct sdram_config {
    char part[32];
    uint32_t tCK_ps;
    uint32_t banks;
    uint32_t columns;
    uint32_t BL;
    uint32_t bus_bits;
    enum sdram_bank_map bank_map;
    struct sdram_timings timings;
    uint32_t tRFC_is_auto; /* it follows the density of the chips; see density.h */
};

/* Its prefetch of eight words is what sets DDR3 apart: DDR has a tCCD of 1, and DDR2 of 2. */
static inline bool sdram_is_ddr3(const struct sdram_config *config)
{
    return config->timings.tCCD > 2;
}

/* What one read or write command moves. */
static inline uint32_t sdram_access_bytes(const struct sdram_config *config)
{
    return config->BL * config->bus_bits / 8;
}

static inline uint32_t sdram_row_bytes(const struct sdram_config *config)
{
    return config->columns * config->bus_bits / 8;
}

/* The data bus moves a word on both edges of the clock. */
static inline double sdram_peak_mb_per_s(const struct sdram_config *config)
{
    return 2e6 * config->bus_bits / 8 / config->tCK_ps;
}

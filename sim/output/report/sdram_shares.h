/* Where the SDRAM's clocks went, rounded so that the shares add up to exactly 100%. */
#pragma once

#include "models/memory/sdram.h"

#define SDRAM_SHARES 5

struct sdram_shares {
    struct sdram_share {
        const char *key, *words;
        uint64_t clocks;
        unsigned per_mille;
    } items[SDRAM_SHARES];
    double row_hit_percent;
    uint64_t wasted_bytes;
};

struct sdram_shares sdram_shares_of(const struct sdram_account *account);

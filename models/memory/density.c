/* The datasheets' tRFC for each density of DDR2 and DDR3. */
#include "models/memory/density.h"

#include <stddef.h>

#define CHIP_BITS 16

static const struct {
    uint32_t mebibits, ddr2_ps, ddr3_ps;
} densities[] = {
    {256, 75000, 110000},   {512, 105000, 110000},  {1024, 127500, 110000},
    {2048, 197500, 160000}, {4096, 327500, 260000},
};

uint32_t density_refresh_ps(const struct sdram_config *config, uint32_t ram_bytes)
{
    uint64_t all_mebibits = (uint64_t)ram_bytes * 8 >> 20, chips = config->bus_bits / CHIP_BITS;
    size_t row = 0;

    while (row + 1 < sizeof densities / sizeof densities[0] &&
           densities[row].mebibits * chips < all_mebibits)
        row++;
    if (sdram_is_ddr3(config))
        return densities[row].ddr3_ps;
    return config->timings.tCCD > 1 ? densities[row].ddr2_ps : 0;
}

void density_apply(struct sdram_config *config, uint32_t ram_bytes)
{
    uint32_t refresh_ps = density_refresh_ps(config, ram_bytes);

    if (config->tRFC_is_auto && refresh_ps > 0 && config->tCK_ps > 0)
        config->timings.tRFC = (refresh_ps + config->tCK_ps - 1) / config->tCK_ps;
}

/* A refresh takes longer on a denser chip. */
#pragma once

#include "models/memory/sdram_config.h"

/* For the x16 chips that make up this RAM on this bus. 0 for DDR, whose figures are not known. */
uint32_t density_refresh_ps(const struct sdram_config *config, uint32_t ram_bytes);
/* Sets tRFC to that time, if the configuration asks for it. */
void density_apply(struct sdram_config *config, uint32_t ram_bytes);

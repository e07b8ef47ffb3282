#include "sim/cli/commands/register_output.h"

#include <stdio.h>

#include "models/edmac/registers.h"

void output_registers(const struct transfer *transfer, bool with_address)
{
    struct register_image image = registers_encode(transfer);
    printf("offset  register  value\n");
    for (uint32_t offset = EDMAC_FLAGS; offset <= EDMAC_OFF3; offset += 4)
        if (with_address || offset != EDMAC_ADDRESS)
            printf("0x%02x    %-8s  0x%08x\n", offset, register_name(offset),
                   image.words[offset / 4]);
}

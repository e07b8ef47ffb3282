/* Prints the register writes of a transfer. */
#include "sim/cli/commands/register_output.h"

#include <stdio.h>

#include "models/edmac/generation.h"
#include "models/edmac/registers.h"

void output_registers(const struct transfer *transfer, unsigned digic, bool with_address)
{
    printf("offset  register  value\n");
    for (const struct register_place *place = generation_of(digic)->places; place->name; place++)
        if (with_address || place->holds != EDMAC_ADDRESS)
            printf("0x%02x    %-8s  0x%08x\n", place->offset, place->name,
                   register_word_at(place, transfer, digic));

    const char *const *assumptions = generation_of(digic)->assumptions;
    if (assumptions)
        printf("\nLittle is known about DIGIC %u. This is assumed:\n", digic);
    for (; assumptions && *assumptions; assumptions++)
        printf("  %s\n", *assumptions);
}

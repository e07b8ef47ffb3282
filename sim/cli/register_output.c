#include "sim/cli/register_output.h"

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

json_t *json_of_registers(const struct transfer *transfer, bool with_address)
{
    struct register_image image = registers_encode(transfer);
    json_t *object = json_object();
    for (uint32_t offset = EDMAC_FLAGS; offset <= EDMAC_OFF3; offset += 4)
        if (with_address || offset != EDMAC_ADDRESS)
            json_object_set_new(object, register_name(offset),
                                json_integer(image.words[offset / 4]));
    return object;
}

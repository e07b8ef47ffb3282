/* Packs and unpacks the values of a raw line. */
#include "models/image/raw.h"

static uint8_t *put_word(uint8_t *bytes, uint32_t word)
{
    bytes[0] = (uint8_t)word;
    bytes[1] = (uint8_t)(word >> 8);
    return bytes + 2;
}

void raw_pack(const uint16_t *values, uint32_t count, unsigned bits, uint8_t *bytes)
{
    uint32_t held = 0;
    unsigned held_bits = 0;
    for (uint32_t x = 0; x < count; x++) {
        held = held << bits | values[x];
        held_bits += bits;
        if (held_bits >= 16) {
            held_bits -= 16;
            bytes = put_word(bytes, held >> held_bits);
        }
    }
    if (held_bits > 0)
        put_word(bytes, held << (16 - held_bits));
}

uint16_t raw_value(const uint8_t *line, uint32_t x, unsigned bits)
{
    const uint8_t *word = line + x * bits / 16 * 2;
    unsigned end_bit = x * bits % 16 + bits;
    uint32_t pair = (uint32_t)(word[0] | word[1] << 8) << 16;
    if (end_bit > 16)
        pair |= (uint32_t)(word[2] | word[3] << 8);
    return (uint16_t)(pair >> (32 - end_bit) & ((1u << bits) - 1));
}

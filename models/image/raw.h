/* Raw lines: RGGB Bayer values, packed most significant bit first into little-endian 16-bit words.
 */
#pragma once

#include <stdint.h>

/* RED, GREEN or BLUE. */
static inline unsigned bayer_colour(uint32_t x, uint32_t y)
{
    return x % 2 + y % 2;
}

/* The last word of a line is filled up with zeros. */
void raw_pack(const uint16_t *values, uint32_t count, unsigned bits, uint8_t *bytes);
uint16_t raw_value(const uint8_t *line, uint32_t x, unsigned bits);

/* Bytes with no short period, for memory that was never written and for made-up streams. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Every bit of the result depends on every bit of `value`. */
static inline uint64_t pattern_mix(uint64_t value)
{
    value = (value + 1) * 0x9E3779B97F4A7C15u;
    value = (value ^ value >> 32) * 0xD6E8FEB86659FD93u;
    return value ^ value >> 32;
}

/* Byte `position` is the same however a range is cut up. */
void pattern_fill(uint64_t position, uint8_t *bytes, size_t count);

/* Makes the bytes that stand in for data which nobody gave. */
#include "models/memory/pattern.h"

#include <endian.h>
#include <string.h>

void pattern_fill(uint64_t position, uint8_t *bytes, size_t count)
{
    while (count > 0) {
        uint64_t word = htole64(pattern_mix(position / 8));
        size_t skip = position % 8, take = 8;
        if (skip == 0 && count >= 8) {
            memcpy(bytes, &word, 8);
        } else {
            take = count < 8 - skip ? count : 8 - skip;
            memcpy(bytes, (const uint8_t *)&word + skip, take);
        }
        position += take;
        bytes += take;
        count -= take;
    }
}

/* Moves words from one end of a connection to the other. */
#include "models/edmac/connection.h"

#include <string.h>

#include "models/min_max.h"

void connection_pass(const uint8_t *given, uint32_t given_bytes, unsigned given_mode,
                     uint8_t *taken, uint32_t taken_bytes, unsigned taken_mode)
{
    if (given_mode == taken_mode && given_bytes >= taken_bytes) {
        memcpy(taken, given, taken_bytes);
        return;
    }
    memset(taken, 0, taken_bytes);
    for (uint32_t from = 0, to = 0; to < taken_bytes; from += given_mode, to += taken_mode) {
        uint32_t kept =
            min_u32(min_u32(given_mode, given_bytes - from), min_u32(taken_mode, taken_bytes - to));
        memcpy(taken + to, given + from, kept);
    }
}

#include "models/edmac/connection.h"

#include <string.h>

static uint32_t smaller(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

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
            smaller(smaller(given_mode, given_bytes - from), smaller(taken_mode, taken_bytes - to));
        memcpy(taken + to, given + from, kept);
    }
}

/* A connection carries words: each word that one end gives is one word that the other takes. */
#pragma once

#include <stdint.h>

/* Words are counted along the stream, and the last may be partial. */
static inline uint64_t connection_words(uint64_t bytes, unsigned mode)
{
    return (bytes + mode - 1) >> __builtin_ctz(mode);
}

/*
 * Both sides hold the same number of words. A wider giver loses the end of each word, and a wider
 * taker gets zeros there.
 */
void connection_pass(const uint8_t *given, uint32_t given_bytes, unsigned given_mode,
                     uint8_t *taken, uint32_t taken_bytes, unsigned taken_mode);

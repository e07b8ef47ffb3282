/* A hash for keys that are made of 32-bit words. */
#pragma once

#include <string.h>

#include "models/memory/pattern.h"

static inline uint64_t hash_of_words(const void *key, size_t bytes)
{
    uint64_t hash = 0;
    for (size_t done = 0; done < bytes; done += sizeof(uint32_t)) {
        uint32_t word;
        memcpy(&word, (const char *)key + done, sizeof(word));
        hash = pattern_mix(hash ^ word);
    }
    return hash;
}

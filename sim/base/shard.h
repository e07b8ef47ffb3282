/* One of several parts of a run, which take its numbered items in turn. */
#pragma once

#include <stdint.h>

#define SHARDS_MAX 65536

struct shard {
    uint32_t index; /* from 1 */
    uint32_t count;
};

#define SHARD_WHOLE ((struct shard){1, 1})

/* How many of `total` items are the shard's. */
static inline uint64_t shard_size(struct shard shard, uint64_t total)
{
    return (total + shard.count - shard.index) / shard.count;
}

/* The number of the shard's nth item. Both count from 0. */
static inline uint64_t shard_item(struct shard shard, uint64_t n)
{
    return n * shard.count + shard.index - 1;
}

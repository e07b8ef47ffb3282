/* A hash table of runs, of a fixed size. */
#include "sim/tools/replay/run_memory.h"

#include <stdlib.h>

#include "sim/tools/replay/hash.h"

#define SLOTS         4096
#define SLOTS_PER_KEY 8
#define JOBS          2

/* It has no padding, so its bytes can be hashed and compared. */
struct run_key {
    struct {
        uint32_t channel, connection;
        struct transfer transfer;
    } jobs[JOBS];
};

struct run_memory {
    struct slot {
        struct run_key key;
        bool is_used;
        struct run_outcome outcomes[JOBS];
    } slots[SLOTS];
};

struct run_memory *run_memory_create(void)
{
    return calloc(1, sizeof(struct run_memory));
}

void run_memory_destroy(struct run_memory *memory)
{
    free(memory);
}

static struct run_key key_of(const struct scenario *scenario)
{
    struct run_key key = {0};
    for (size_t i = 0; i < scenario->job_count; i++) {
        key.jobs[i].channel = scenario->jobs[i].channel;
        key.jobs[i].connection = scenario->jobs[i].connection;
        key.jobs[i].transfer = scenario->jobs[i].transfer;
    }
    return key;
}

static bool holds(const struct slot *slot, const struct run_key *key)
{
    return slot->is_used && memcmp(&slot->key, key, sizeof(*key)) == 0;
}

/* The slot that holds the run, or a free one, or else one to overwrite. */
static struct slot *slot_for(struct run_memory *memory, const struct run_key *key)
{
    uint64_t hash = hash_of_words(key, sizeof(*key));
    for (size_t i = 0; i < SLOTS_PER_KEY; i++) {
        struct slot *slot = &memory->slots[(hash + i) % SLOTS];
        if (!slot->is_used || holds(slot, key))
            return slot;
    }
    return &memory->slots[hash % SLOTS];
}

const struct run_outcome *run_memory_find(struct run_memory *memory,
                                          const struct scenario *scenario)
{
    struct run_key key = key_of(scenario);
    const struct slot *slot = slot_for(memory, &key);
    return holds(slot, &key) ? slot->outcomes : NULL;
}

const struct run_outcome *run_memory_keep(struct run_memory *memory,
                                          const struct scenario *scenario,
                                          const struct run_result *result)
{
    struct run_key key = key_of(scenario);
    struct slot *slot = slot_for(memory, &key);
    *slot = (struct slot){.key = key, .is_used = true};
    for (size_t i = 0; i < scenario->job_count; i++) {
        const struct channel_result *channel = &result->channels[i];
        slot->outcomes[i] =
            (struct run_outcome){channel->bytes, channel->busy_ps, channel->end_address};
    }
    return slot->outcomes;
}

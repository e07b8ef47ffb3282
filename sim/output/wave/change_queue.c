/* Holds a waveform's changes, and puts them in order with a radix sort. */
#include "sim/output/wave/change_queue.h"

#include <stdlib.h>
#include <string.h>

#include "models/min_max.h"

#define FIRST_SIZE 1024
#define DIGIT_BITS 11
#define DIGITS     (1u << DIGIT_BITS)

void change_queue_destroy(struct change_queue *queue)
{
    free(queue->items);
    free(queue->spare);
}

static bool resize(struct change **array, size_t size)
{
    struct change *resized = reallocarray(*array, size, sizeof(**array));
    if (resized)
        *array = resized;
    return resized != NULL;
}

bool change_queue_grow(struct change_queue *queue)
{
    size_t size = queue->size ? 2 * queue->size : FIRST_SIZE;
    if (!resize(&queue->items, size) || !resize(&queue->spare, size))
        return false;
    queue->size = size;
    return true;
}

/* Sorts by one digit of each key's distance from `least_key`. */
static void sort_by_digit(struct change_queue *queue, uint64_t least_key, unsigned shift)
{
    struct change *from = queue->items, *end = from + queue->count, *to = queue->spare;
    uint32_t places[DIGITS] = {0};
    for (const struct change *change = from; change < end; change++)
        places[((change->key - least_key) >> shift) % DIGITS]++;
    for (uint32_t digit = 0, place = 0; digit < DIGITS; digit++) {
        uint32_t count = places[digit];
        places[digit] = place;
        place += count;
    }
    for (const struct change *change = from; change < end; change++)
        to[places[((change->key - least_key) >> shift) % DIGITS]++] = *change;
    queue->items = to;
    queue->spare = from;
}

void change_queue_sort(struct change_queue *queue)
{
    if (queue->count == 0)
        return;
    uint64_t least_key = UINT64_MAX, greatest_key = 0;
    for (size_t i = 0; i < queue->count; i++) {
        least_key = min_u64(least_key, queue->items[i].key);
        greatest_key = max_u64(greatest_key, queue->items[i].key);
    }
    unsigned shift = 0;
    for (uint64_t range = greatest_key - least_key; range > 0; range >>= DIGIT_BITS) {
        sort_by_digit(queue, least_key, shift);
        shift += DIGIT_BITS;
    }
}

void change_queue_drop(struct change_queue *queue, size_t count)
{
    if (count == 0)
        return;
    queue->count -= count;
    memmove(queue->items, queue->items + count, queue->count * sizeof(*queue->items));
}

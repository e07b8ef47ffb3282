/*
 * Changes of signals that wait for their turn. They are gathered in any order and sorted in
 * batches, which costs a fraction of what a heap does.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct change {
    uint64_t key; /* changes with the same key stay in the order in which they came */
    uint64_t value;
    unsigned signal;
};

/* A zeroed one is empty. */
struct change_queue {
    struct change *items;
    struct change *spare; /* as large, for sorting */
    size_t count, size;
};

void change_queue_destroy(struct change_queue *queue);

/* These two give false if out of memory. */
bool change_queue_grow(struct change_queue *queue);

static inline bool change_queue_add(struct change_queue *queue, struct change change)
{
    if (queue->count == queue->size && !change_queue_grow(queue))
        return false;
    queue->items[queue->count++] = change;
    return true;
}

void change_queue_sort(struct change_queue *queue);
/* Takes away the first `count`. */
void change_queue_drop(struct change_queue *queue, size_t count);

/* A queue of bytes whose contents are always in one piece, so that a burst is one memcpy(). */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct fifo {
    uint8_t *bytes;
    uint32_t size;
    uint32_t head, tail;
};

/* It may hold up to `depth_bytes`; keeping to that is the user's job. */
bool fifo_init(struct fifo *fifo, uint32_t depth_bytes);
void fifo_destroy(struct fifo *fifo);
void fifo_slide_down(struct fifo *fifo);

static inline void fifo_clear(struct fifo *fifo)
{
    fifo->head = fifo->tail = 0;
}

static inline uint32_t fifo_level(const struct fifo *fifo)
{
    return fifo->tail - fifo->head;
}

/* Gives the place where the caller puts `count` bytes. */
static inline uint8_t *fifo_push(struct fifo *fifo, uint32_t count)
{
    if (fifo->tail + count > fifo->size)
        fifo_slide_down(fifo);
    fifo->tail += count;
    return fifo->bytes + fifo->tail - count;
}

/* Gives the oldest `count` bytes, which last until the next push. */
static inline uint8_t *fifo_pop(struct fifo *fifo, uint32_t count)
{
    fifo->head += count;
    return fifo->bytes + fifo->head - count;
}

/* A queue of bytes that keeps its contents in one piece. */
#include "models/bus/fifo.h"

#include <stdlib.h>
#include <string.h>

/* Spare room, so that sliding down is rare. */
#define SIZE_PER_DEPTH 4

bool fifo_init(struct fifo *fifo, uint32_t depth_bytes)
{
    *fifo = (struct fifo){.size = SIZE_PER_DEPTH * depth_bytes};
    fifo->bytes = malloc(fifo->size);
    return fifo->bytes != NULL;
}

void fifo_destroy(struct fifo *fifo)
{
    free(fifo->bytes);
}

void fifo_slide_down(struct fifo *fifo)
{
    memmove(fifo->bytes, fifo->bytes + fifo->head, fifo_level(fifo));
    fifo->tail -= fifo->head;
    fifo->head = 0;
}

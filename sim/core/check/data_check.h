/*
 * Follows the bytes. The checker keeps a memory of its own, and moves bytes in it along the golden
 * model's lines, in the order in which the bus served the real ones.
 */
#pragma once

#include "models/bus/fifo.h"
#include "models/edmac/golden.h"
#include "models/memory/memory.h"
#include "sim/core/check/failure.h"

/* What all the masters' checks share. */
struct memory_check {
    struct failure *failure;
    const struct memory *actual;
    struct memory expected;
};

/* Compares every page that either side wrote, which finds a stray write. */
bool memory_check_all(struct memory_check *check, uint64_t time_ps);

/* One channel's. */
struct data_check {
    struct memory_check *memory;
    unsigned channel;
    struct golden golden;
    struct fifo stream; /* what should be in the channel's FIFO */
    uint64_t served_bytes;
};

void data_check_start(struct data_check *check, const struct transfer *transfer, unsigned mode);

/* The bus has served the channel's next `count` bytes; `beat` is the first of those beats. */
void data_check_read(struct data_check *check, uint32_t count);
bool data_check_written(struct data_check *check, uint64_t time_ps, uint64_t beat, uint32_t count);

/* A connection has taken `count` bytes from a read channel. Gives what they should be. */
static inline const uint8_t *data_check_take(struct data_check *check, uint32_t count)
{
    return fifo_pop(&check->stream, count);
}

/* It has given a write channel `count` bytes, which should be made of these words. */
void data_check_give(struct data_check *check, uint32_t count, const uint8_t *words,
                     uint32_t word_bytes, unsigned word_mode);
/* It has passed a read channel's next bytes to a device. */
bool data_check_delivered(struct data_check *check, uint64_t time_ps, uint64_t beat,
                          const uint8_t *bytes, uint32_t count);

/* Compares the bytes in memory with those in the checker's own memory. */
#include "sim/core/check/data_check.h"

#include <inttypes.h>
#include <string.h>

static uint8_t byte_at(const struct memory *memory, uint32_t address)
{
    uint8_t byte;
    memory_read(memory, address, &byte, 1);
    return byte;
}

bool memory_check_all(struct memory_check *check, uint64_t time_ps)
{
    uint32_t address;
    if (!memory_differs(check->actual, &check->expected, &address))
        return true;
    if (failure_begin(check->failure, VERDICT_MISMATCH, time_ps, NO_CHANNEL, 0))
        failure_append(check->failure,
                       ", in the final comparison of memory: a stray write\n"
                       "  memory    0x%08x holds 0x%02x\n"
                       "  expected  0x%02x, and no checked write changed it\n",
                       address, byte_at(check->actual, address),
                       byte_at(&check->expected, address));
    return false;
}

void data_check_start(struct data_check *check, const struct transfer *transfer, unsigned mode)
{
    golden_init(&check->golden, &transfer->geometry, transfer->address, mode);
    fifo_clear(&check->stream);
    check->served_bytes = 0;
}

/* A burst never spans lines, and its beats have been checked, so it lies within the golden line. */
static uint32_t step_over(struct data_check *check, uint32_t count)
{
    golden_seek_bytes(&check->golden);
    uint32_t address = golden_pointer(&check->golden);
    check->golden.done_bytes += count;
    check->served_bytes += count;
    return address;
}

void data_check_read(struct data_check *check, uint32_t count)
{
    memory_read(&check->memory->expected, step_over(check, count), fifo_push(&check->stream, count),
                count);
}

static void report_corrupt(struct data_check *check, uint64_t time_ps, uint64_t beat,
                           uint32_t address, const uint8_t *expected)
{
    const struct memory *actual = check->memory->actual;
    const struct golden_line *line = &check->golden.line;
    for (; byte_at(actual, address) == *expected; expected++)
        beat += ++address % check->golden.mode == 0;

    struct failure *failure = check->memory->failure;
    if (failure_begin(failure, VERDICT_MISMATCH, time_ps, (int)check->channel, beat))
        failure_append(failure,
                       ", beat %" PRIu64 " (row %u, tile %u, line %u): a corrupt byte\n"
                       "  memory    0x%08x holds 0x%02x\n"
                       "  expected  0x%02x, byte %u of the line\n",
                       beat, line->row, line->tile, line->line, address, byte_at(actual, address),
                       *expected, address - line->address);
}

bool data_check_written(struct data_check *check, uint64_t time_ps, uint64_t beat, uint32_t count)
{
    uint32_t address = step_over(check, count);
    const uint8_t *expected = fifo_pop(&check->stream, count);
    memory_write(&check->memory->expected, address, expected, count);
    /* Compared now as well as at the end, since a later write could hide the fault. */
    if (memory_holds(check->memory->actual, address, expected, count))
        return true;
    report_corrupt(check, time_ps, beat, address, expected);
    return false;
}

void data_check_give(struct data_check *check, uint32_t count, const uint8_t *words,
                     uint32_t word_bytes, unsigned word_mode)
{
    uint8_t *stream = fifo_push(&check->stream, count);
    uint32_t mode = check->golden.mode;
    if (word_mode == mode && word_bytes == count) {
        memcpy(stream, words, count);
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t from = i / mode * word_mode + i % mode;
        stream[i] = i % mode < word_mode && from < word_bytes ? words[from] : 0;
    }
}

bool data_check_delivered(struct data_check *check, uint64_t time_ps, uint64_t beat,
                          const uint8_t *bytes, uint32_t count)
{
    uint64_t position = check->served_bytes - fifo_level(&check->stream);
    const uint8_t *expected = data_check_take(check, count);
    if (memcmp(bytes, expected, count) == 0)
        return true;

    uint32_t at = 0;
    while (bytes[at] == expected[at])
        at++;
    struct failure *failure = check->memory->failure;
    if (failure_begin(failure, VERDICT_MISMATCH, time_ps, (int)check->channel, beat))
        failure_append(failure,
                       ": a corrupt byte\n"
                       "  device    got 0x%02x as byte %" PRIu64 " of the stream\n"
                       "  expected  0x%02x\n",
                       bytes[at], position + at, expected[at]);
    return false;
}

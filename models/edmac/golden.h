/*
 * The golden model: which bytes a transfer moves, in order. It is deliberately unlike the RTL,
 * which adds one of five offsets to a pointer after each line. This model multiplies instead: it
 * works out where a line is from the numbers of its row, tile and line, and from nothing before.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "models/edmac/geometry.h"
#include "models/min_max.h"

/* The bytes of one line that fall within one aligned word. */
struct beat {
    uint32_t address;
    uint32_t bytes;
};

enum offset_field {
    OFFSET_1A,
    OFFSET_1B,
    OFFSET_2A,
    OFFSET_2B,
    OFFSET_3,
};

struct golden_line {
    uint32_t row, tile, line;
    uint32_t address;
    uint32_t bytes;
    /* What follows this line, for messages and waveforms. No address is made from these two. */
    enum offset_field offset_field;
    int32_t offset;
};

/* A rectangle of memory, and the gap after it. */
struct golden_tile {
    uint32_t width, lines;
    enum offset_field line_field, end_field;
    int32_t line_gap, end_gap;
};

struct golden {
    struct geometry geometry;
    uint32_t start; /* the transfer's address */
    uint32_t mode;
    struct golden_tile tile;
    uint32_t tile_address;
    struct golden_line line;         /* once finished, only its address holds: the end address */
    enum offset_field skipped_field; /* the offset that led to it */
    int32_t skipped;
    uint32_t done_bytes; /* of that line */
    bool finished;
};

const char *offset_field_name(enum offset_field field);

void golden_init(struct golden *golden, const struct geometry *geometry, uint32_t address,
                 unsigned mode);
void golden_next_line(struct golden *golden);

static inline bool golden_at_line_end(const struct golden *golden)
{
    return golden->done_bytes == golden->line.bytes;
}

/* Steps over finished and empty lines. False when no bytes are left. */
static inline bool golden_seek_bytes(struct golden *golden)
{
    while (golden_at_line_end(golden)) {
        if (golden->finished)
            return false;
        golden_next_line(golden);
    }
    return true;
}

/* Goes to the next line if the last beat ended this one. */
static inline void golden_leave_full_line(struct golden *golden)
{
    if (golden->line.bytes > 0 && golden_at_line_end(golden))
        golden_next_line(golden);
}

/* Does the same, and tells whether it is then on a line of no bytes. */
static inline bool golden_comes_to_empty_line(struct golden *golden)
{
    golden_leave_full_line(golden);
    return golden->line.bytes == 0 && !golden->finished;
}

static inline uint32_t golden_pointer(const struct golden *golden)
{
    return golden->line.address + golden->done_bytes;
}

/* False when there are no more. Afterwards golden->line is the line of this beat. */
static inline bool golden_next_beat(struct golden *golden, struct beat *beat)
{
    if (!golden_seek_bytes(golden))
        return false;
    uint32_t address = golden_pointer(golden);
    uint32_t to_word_end = golden->mode - (address & (golden->mode - 1));
    uint32_t to_line_end = golden->line.bytes - golden->done_bytes;
    *beat = (struct beat){address, min_u32(to_word_end, to_line_end)};
    golden->done_bytes += beat->bytes;
    return true;
}

/* Works out when each burst asks for the bus, as the driver and the link of sim/core/system do. */
#include "sim/tools/calibrate/sketch.h"

#include "models/bus/arbiter.h"
#include "models/edmac/golden.h"
#include "models/edmac/registers.h"
#include "models/memory/sdram.h"
#include "models/min_max.h"
#include "sim/core/kernel/kernel.h"
#include "sim/tools/calibrate/pace.h"

/* Firmware writes the registers before a transfer, and the interrupt follows it. */
#define START_CLOCKS 12
#define END_CLOCKS   1
/* Enough for three FIFOs in 2-byte mode: the two sides lie no further apart than that. */
#define RING_WORDS     (2 * FIFO_BYTES_MAX)
#define STRETCH_LENGTH 1

struct side {
    struct arbiter_port port;
    struct golden lines;
    struct burst next; /* of no bytes once the walk is over */
    uint64_t posted_bytes, served_bytes, last_ready_ps;
    uint64_t done_ps[PORT_BURSTS_MAX]; /* of the last bursts, by their number */
    uint64_t allowed_words;            /* that the connection may carry, as far as this side goes */
};

struct sketch {
    const struct bus_config *config;
    struct clock engine_clock, bus_clock;
    uint32_t mode_shift;
    uint64_t all_bytes;
    struct side sides[2]; /* by whether it writes */
    bool is_copy;
    struct arbiter arbiter;
    struct sdram sdram;
    uint64_t slot_free_ps[SDRAM_QUEUE_MAX], next_grant_ps;
    uint32_t queue_slot;

    /* Word n is done crossing at word_ps[n]. Past `crossed_words`, it can start no sooner. */
    uint64_t crossed_words, *word_ps;
};

static uint64_t words_in(const struct sketch *sketch, uint64_t bytes)
{
    return (bytes + (1u << sketch->mode_shift) - 1) >> sketch->mode_shift;
}

static void find_next_burst(const struct sketch *sketch, struct side *side)
{
    struct golden *lines = &side->lines;
    uint32_t block_bytes = sketch->config->burst_bytes, shift = sketch->mode_shift;

    side->next.bytes = 0;
    if (!golden_seek_bytes(lines))
        return;
    uint32_t address = physical_address(lines->line.address + lines->done_bytes);
    uint32_t bytes =
        min_u32(lines->line.bytes - lines->done_bytes, block_bytes - (address & (block_bytes - 1)));
    lines->done_bytes += bytes;
    side->next.address = address;
    side->next.bytes = (uint16_t)bytes;
    side->next.beats = (uint16_t)(((address + bytes - 1) >> shift) - (address >> shift) + 1);
}

/* From `time_ps` on, one side has the data or the room for the stream up to `bytes`. */
static void allow(struct sketch *sketch, bool writes, uint64_t bytes, uint64_t time_ps)
{
    struct side *side = &sketch->sides[writes];
    uint64_t other_words = sketch->is_copy ? sketch->sides[!writes].allowed_words : UINT64_MAX;
    uint64_t words = bytes >= sketch->all_bytes ? words_in(sketch, sketch->all_bytes)
                                                : bytes >> sketch->mode_shift;
    uint64_t word = side->allowed_words, *word_ps = sketch->word_ps;
    uint64_t free_ps = word_ps[sketch->crossed_words % RING_WORDS];
    uint64_t period_ps = sketch->engine_clock.period_ps;

    side->allowed_words = words;
    free_ps = max_u64(free_ps, time_ps);
    for (uint64_t last = min_u64(words, other_words); word < last;) {
        uint64_t *slot = &word_ps[++word % RING_WORDS];
        *slot = free_ps = (sketch->is_copy ? max_u64(free_ps, *slot) : free_ps) + period_ps;
    }
    sketch->crossed_words = min_u64(words, other_words);
    while (word < words)
        word_ps[++word % RING_WORDS] = time_ps;
}

/* A beat of a write needs its word to have crossed; one of a read needs room in the FIFO. */
static uint64_t word_needed(const struct sketch *sketch, bool writes, uint64_t bytes)
{
    uint64_t head_start_bytes = writes ? 0 : sketch->config->fifo_bytes;
    return bytes > head_start_bytes ? words_in(sketch, bytes - head_start_bytes) : 0;
}

static void post_bursts(struct sketch *sketch, bool writes)
{
    struct side *side = &sketch->sides[writes];
    struct arbiter_port *port = &side->port;
    uint64_t period_ps = sketch->engine_clock.period_ps;
    uint32_t open_bursts = sketch->config->open_bursts;

    while (side->next.bytes > 0 && port->posted - port->granted < open_bursts) {
        uint64_t first_word = word_needed(sketch, writes, side->posted_bytes + 1);
        uint64_t last_word = word_needed(sketch, writes, side->posted_bytes + side->next.bytes);
        if (last_word > sketch->crossed_words)
            return;
        uint64_t slot_ps = side->done_ps[(port->posted - open_bursts) % PORT_BURSTS_MAX];
        uint64_t first_beat_ps = max_u64(max_u64(side->last_ready_ps, slot_ps),
                                         sketch->word_ps[first_word % RING_WORDS]);
        side->last_ready_ps = side->next.ready_ps =
            max_u64(first_beat_ps + side->next.beats * period_ps,
                    sketch->word_ps[last_word % RING_WORDS] + period_ps);
        side->posted_bytes += side->next.bytes;
        port_post(port, &side->next);
        find_next_burst(sketch, side);
    }
}

/* Serves the next burst. Gives it, and when it is done. */
static const struct burst *grant(struct sketch *sketch, uint64_t *done_ps)
{
    const struct bus_config *config = sketch->config;
    uint64_t period_ps = sketch->bus_clock.period_ps;
    uint64_t ready_ps = max_u64(sketch->next_grant_ps, arbiter_next_ready(&sketch->arbiter));
    uint64_t clock = (ready_ps + period_ps - 1) / period_ps, now_ps = clock * period_ps;
    struct arbiter_port *port = arbiter_grant(&sketch->arbiter, now_ps);
    const struct burst *burst = port_take(port);
    struct side *side = &sketch->sides[burst->write];
    struct sdram_schedule schedule =
        sdram_submit(&sketch->sdram, clock, burst->address, burst->bytes, burst->write);

    sketch->slot_free_ps[sketch->queue_slot] = schedule.last_command_clock * period_ps;
    if (++sketch->queue_slot == config->queue_bursts)
        sketch->queue_slot = 0;
    sketch->next_grant_ps = max_u64(now_ps + period_ps, sketch->slot_free_ps[sketch->queue_slot]);

    *done_ps = clock_edge_from(&sketch->engine_clock, schedule.done_clock * period_ps) +
               config->latency_clocks * sketch->engine_clock.period_ps;
    side->done_ps[(port->granted - 1) % PORT_BURSTS_MAX] = *done_ps;
    side->served_bytes += burst->bytes;
    allow(sketch, burst->write, side->served_bytes + (burst->write ? config->fifo_bytes : 0),
          *done_ps);
    return burst;
}

static void add_side(struct sketch *sketch, const struct transfer *transfer, bool writes)
{
    struct side *side = &sketch->sides[writes];

    if (geometry_bytes(&transfer->geometry) == 0)
        return;
    golden_init(&side->lines, &transfer->geometry, transfer->address, 1u << sketch->mode_shift);
    side->next.write = writes;
    find_next_burst(sketch, side);
    arbiter_add(&sketch->arbiter, &side->port);
    allow(sketch, writes, writes ? sketch->config->fifo_bytes : 0, sketch->word_ps[0]);
}

static double run(struct sketch *sketch, struct pace *pace, bool ends_in_write)
{
    uint64_t done_ps = 0;

    while (!pace->has_enough && sketch->sides[ends_in_write].served_bytes < sketch->all_bytes) {
        post_bursts(sketch, false);
        post_bursts(sketch, true);
        const struct burst *burst = grant(sketch, &done_ps);
        if (burst->write == ends_in_write)
            pace_note(pace, burst->bytes, done_ps);
    }
    if (pace->has_enough)
        return pace_mb_per_s(pace);
    uint64_t end_ps = max_u64(done_ps, sketch->word_ps[sketch->crossed_words % RING_WORDS]);
    return 1e6 * (double)sketch->all_bytes /
           (double)(end_ps + END_CLOCKS * sketch->engine_clock.period_ps);
}

double sketch_mb_per_s(const struct camera *camera, const struct transfer *read,
                       const struct transfer *write)
{
    bool writes = geometry_bytes(&write->geometry) > 0;
    const struct transfer *last = writes ? write : read;
    unsigned mode = mode_of_flags(last->flags, camera->digic);
    uint64_t word_ps[RING_WORDS];
    struct sketch sketch = {
        .config = &camera->bus,
        .engine_clock = {camera->engine_period_ps},
        .bus_clock = {camera->sdram.tCK_ps},
        .mode_shift = (uint32_t)__builtin_ctz(mode),
        .all_bytes = geometry_bytes(&last->geometry),
        .is_copy = writes && geometry_bytes(&read->geometry) > 0,
        .word_ps = word_ps,
    };
    struct pace pace = pace_begin(camera, sketch.all_bytes, mode, STRETCH_LENGTH);

    word_ps[0] = START_CLOCKS * sketch.engine_clock.period_ps;
    arbiter_init(&sketch.arbiter, &camera->bus);
    sdram_init(&sketch.sdram, &camera->sdram);
    add_side(&sketch, read, false);
    add_side(&sketch, write, true);
    return run(&sketch, &pace, writes);
}

/*
 * Writes the vectors that replay_vectors.v plays: one line a clock, with the inputs and the outputs
 * expected before its edge. Beats come from the golden model and masks from the C register map.
 */
#include <stdio.h>
#include <stdlib.h>

#include "models/edmac/golden.h"
#include "models/edmac/registers.h"

enum {
    RESET_CLOCKS = 3,
    START_CLOCKS = 2,
    RANDOM_TRANSFERS = 60,
    NEVER = -1,
};

struct inputs {
    bool reset, write, read, ready, drained;
    uint32_t offset, wdata;
};

/* What the channel should show on the present clock. */
struct bench {
    unsigned short random_state[3];
    unsigned digic;
    uint32_t words[256]; /* as written, by offset */
    uint32_t pointer, reason, rdata, beat_bytes;
    bool line_end, walking, busy;
};

static uint32_t random_word(struct bench *bench)
{
    return (uint32_t)jrand48(bench->random_state);
}

static uint32_t random_below(struct bench *bench, uint32_t limit)
{
    return (uint32_t)((uint64_t)random_word(bench) * limit >> 32);
}

static uint32_t register_value(const struct bench *bench, uint32_t offset)
{
    switch (offset) {
    case EDMAC_CONTROL:
        return bench->busy;
    case EDMAC_ADDRESS:
        return bench->pointer;
    case EDMAC_REASON:
        return bench->reason;
    default:
        return bench->words[offset] & register_mask(offset, bench->digic);
    }
}

static void tick(struct bench *bench, struct inputs in)
{
    printf("%d%d%d%d%d%d %x %x  %d%d%d%d%d %x %x %x\n", !in.reset, bench->digic >= 5, in.write,
           in.read, in.ready, in.drained, in.offset, in.wdata, bench->beat_bytes != 0,
           bench->line_end, bench->walking, bench->busy, bench->reason != 0, bench->pointer,
           bench->beat_bytes, bench->rdata);

    if (in.read)
        bench->rdata = register_value(bench, in.offset);
    if (in.read && in.offset == EDMAC_REASON)
        bench->reason = 0;
    if (in.write && (!bench->busy || in.offset == EDMAC_UNKNOWN_40))
        bench->words[in.offset] = in.wdata;
    if (in.write && !bench->busy && in.offset == EDMAC_ADDRESS)
        bench->pointer = in.wdata;
}

static void write_register(struct bench *bench, uint32_t offset, uint32_t value)
{
    tick(bench, (struct inputs){.write = true, .offset = offset, .wdata = value});
}

static void read_registers(struct bench *bench)
{
    for (uint32_t offset = 0; offset <= EDMAC_UNKNOWN_40 + 4; offset += 4)
        tick(bench, (struct inputs){.read = true, .offset = offset});
}

static void reset(struct bench *bench, unsigned digic)
{
    *bench = (struct bench){.random_state = {1, 2, (unsigned short)digic}, .digic = digic};
    for (int i = 0; i < RESET_CLOCKS; i++)
        tick(bench, (struct inputs){.reset = true});
    read_registers(bench);
}

/* Random inputs that neither start an idle channel nor abort a busy one. */
static struct inputs noise(struct bench *bench)
{
    uint32_t bits = random_word(bench) >> 16;
    struct inputs in = {.write = bits % 4 == 0, .read = bits >> 2 & 1, .ready = (bits & 0x18) != 0};
    in.drained = bits >> 5 & 1;
    in.offset = bits & 0x1C0 ? 4 * random_below(bench, 18) : random_below(bench, 256);
    in.wdata = random_word(bench);
    if (in.offset == EDMAC_CONTROL && !bench->busy)
        in.wdata &= ~EDMAC_CONTROL_START;
    if (in.offset == EDMAC_ABORT && bench->busy)
        in.wdata &= ~(1u << random_below(bench, 2));
    return in;
}

/* One clock of a busy channel. It is the abort if the countdown ends here. */
static struct inputs busy_inputs(struct bench *bench, int *clocks_to_abort)
{
    struct inputs in = noise(bench);
    if (*clocks_to_abort > 0 && --*clocks_to_abort == 0) {
        in.write = true;
        in.offset = EDMAC_ABORT;
        in.wdata |= EDMAC_ABORT_KEY;
    }
    return in;
}

static void walk(struct bench *bench, const struct transfer *transfer, int *clocks_to_abort)
{
    for (int i = 0; i < START_CLOCKS && *clocks_to_abort != 0; i++)
        tick(bench, busy_inputs(bench, clocks_to_abort));

    struct golden golden;
    golden_init(&golden, &transfer->geometry, bench->pointer,
                mode_of_flags(transfer->flags, bench->digic));
    while (!golden.finished && *clocks_to_abort != 0) {
        struct golden after = golden;
        struct beat beat = {0};
        if (golden.line.bytes != 0)
            golden_next_beat(&after, &beat);
        bench->beat_bytes = beat.bytes;
        bench->line_end = after.done_bytes == after.line.bytes;

        struct inputs in = busy_inputs(bench, clocks_to_abort);
        tick(bench, in);
        if (in.ready || beat.bytes == 0) {
            golden = after;
            if (bench->line_end)
                golden_next_line(&golden);
            bench->pointer = golden.line.address + golden.done_bytes;
        }
    }
    bench->beat_bytes = 0;
}

/* Runs whatever the registers hold. */
static void run(struct bench *bench, int clocks_to_abort)
{
    struct register_image image;
    for (uint32_t offset = 0; offset <= EDMAC_OFF3; offset += 4)
        image.words[offset / 4] = bench->words[offset];
    struct transfer transfer = registers_decode(&image, bench->digic);

    write_register(bench, EDMAC_CONTROL, random_word(bench) | EDMAC_CONTROL_START);
    bench->busy = bench->walking = true;
    walk(bench, &transfer, &clocks_to_abort);
    bench->walking = false;

    while (bench->busy) {
        uint32_t reason = clocks_to_abort == 0 ? EDMAC_REASON_ABORT : EDMAC_REASON_DONE;
        struct inputs in = busy_inputs(bench, &clocks_to_abort);
        if (random_below(bench, 4) == 0 && !in.write)
            in.offset = EDMAC_REASON;
        tick(bench, in);
        if (in.drained) {
            bench->reason |= reason;
            bench->busy = false;
        }
    }
}

/* Every bit that the generation drops is set at random, so that a wrong mask shows. */
static void program(struct bench *bench, const struct transfer *transfer)
{
    struct register_image image = registers_encode(transfer);
    for (uint32_t offset = EDMAC_FLAGS; offset <= EDMAC_OFF3; offset += 4) {
        uint32_t mask = register_mask(offset, bench->digic);
        write_register(bench, offset,
                       (image.words[offset / 4] & mask) | (random_word(bench) & ~mask));
    }
}

static struct transfer random_transfer(struct bench *bench)
{
    struct transfer transfer;
    struct geometry *geometry = &transfer.geometry;
    uint32_t *counts[] = {&geometry->xn, &geometry->ya, &geometry->yb, &geometry->yn};
    int32_t *offsets[] = {&geometry->off1a, &geometry->off1b, &geometry->off2a, &geometry->off2b,
                          &geometry->off3};
    for (int i = 0; i < 4; i++)
        *counts[i] = random_below(bench, 3);
    for (int i = 0; i < 5; i++)
        *offsets[i] = (int32_t)random_word(bench);
    geometry->xa = random_below(bench, 6) ? random_below(bench, 24) : 0;
    geometry->xb = random_below(bench, 6) ? random_below(bench, 40) : 0;
    transfer.address = random_below(bench, 4) ? random_word(bench) : -random_below(bench, 16);
    transfer.flags = random_word(bench);
    return transfer;
}

/* Shows the mode, address and offsets that a reset leaves. */
static void run_from_reset(struct bench *bench)
{
    write_register(bench, EDMAC_YB_XB, 1 << 16 | 8);
    run(bench, NEVER);
}

static void run_random_transfers(struct bench *bench)
{
    for (int i = 0; i < 300; i++)
        tick(bench, noise(bench));
    for (int i = 0; i < RANDOM_TRANSFERS; i++) {
        struct transfer transfer = random_transfer(bench);
        program(bench, &transfer);
        run(bench, i % 2 ? 1 + (int)random_below(bench, 12) : NEVER);
        if (i % 3 == 0)
            run(bench, NEVER);
        if (i % 4 == 0)
            read_registers(bench);
    }
}

/* Each width and each counter at its maximum. */
static void run_longest_transfers(struct bench *bench)
{
    static const struct geometry geometries[] = {
        {.xa = 0xFFFF, .xb = 0xFFFE, .xn = 1},
        {.xn = 0x1FFF, .xb = 2, .off2b = 2},
        {.yn = 0xFFF, .off3 = -2},
        {.yn = 1, .ya = 0xFFF, .off1b = 6},
        {.yb = 0x7FFF, .off1b = -4},
    };
    for (size_t i = 0; i < sizeof geometries / sizeof *geometries; i++) {
        program(bench, &(struct transfer){geometries[i], 0x1001, mode_flags(16)});
        run(bench, NEVER);
    }
}

int main(void)
{
    struct bench bench;
    for (unsigned digic = 4; digic <= 5; digic++) {
        reset(&bench, digic);
        run_from_reset(&bench);
        run_random_transfers(&bench);
    }
    run_longest_transfers(&bench);
    read_registers(&bench);
    return fflush(stdout) != 0 || ferror(stdout);
}

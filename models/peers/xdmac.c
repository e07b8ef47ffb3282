/* XDMAC, Canon's linear copier. It reads a piece, writes it, and only then reads the next. */
#include <string.h>

#include "models/min_max.h"
#include "models/peers/peer_kind.h"

enum {
    SOURCE,
    DESTINATION,
    BYTES,
    CONTROL,
};

#define AS_FIRMWARE_WOULD (-1)

static const struct setting_spec specs[] = {
    {"source", SETTING_INTEGER, 0, UINT32_MAX, SETTING_REQUIRED},
    {"destination", SETTING_INTEGER, 0, UINT32_MAX, SETTING_REQUIRED},
    {"bytes", SETTING_SIZE, 4, PHYSICAL_SPAN_BYTES, SETTING_REQUIRED},
    {"control", SETTING_INTEGER, 0, UINT32_MAX, AS_FIRMWARE_WOULD},
    {0},
};

enum {
    REGISTER_ENABLE = 0x00,
    REGISTER_CONTROL = 0x08,
    REGISTER_SOURCE = 0x18,
    REGISTER_DESTINATION = 0x1C,
    REGISTER_COUNT = 0x20,
};

#define ENABLE_ON    0x00000001u
#define ENABLE_RESET 0x80000000u

#define CONTROL_START             0x00000001u
#define CONTROL_SOURCE_DOWN       0x00000010u
#define CONTROL_SOURCE_FIXED      0x00000020u
#define CONTROL_DESTINATION_DOWN  0x00000040u
#define CONTROL_DESTINATION_FIXED 0x00000080u
#define CONTROL_FAST              0x00010000u
#define CONTROL_INTERRUPT         0x00020000u
#define CONTROL_REVERSE           0x80000000u
#define CONTROL_STEPPING          0x000000F0u
#define CONTROL_KNOWN             0x800300F1u

#define WORD_BYTES      4u
#define ALIGNMENT_BYTES 32u

enum phase {
    PHASE_AT_REST,
    PHASE_TO_READ,
    PHASE_READING,
    PHASE_TO_WRITE,
};

struct xdmac {
    struct xdmac_config config;
    uint32_t enable, control, source, destination, count;
    uint32_t dropped_bytes; /* the low bits of the count that was written */
    enum phase phase;
    uint8_t piece[XDMAC_PIECE_MAX];
    uint32_t piece_bytes;
    uint64_t next_piece_ps;
};

static void init(void *state, const struct camera *camera)
{
    *(struct xdmac *)state = (struct xdmac){camera->xdmac};
}

static bool aligned_alike(int64_t source, int64_t destination)
{
    return source % ALIGNMENT_BYTES == destination % ALIGNMENT_BYTES;
}

static bool read_register(const void *state, uint32_t offset, uint32_t *value)
{
    const struct xdmac *xdmac = state;
    const uint32_t *const registers[REGISTER_COUNT + 1] = {
        [REGISTER_ENABLE] = &xdmac->enable, [REGISTER_CONTROL] = &xdmac->control,
        [REGISTER_SOURCE] = &xdmac->source, [REGISTER_DESTINATION] = &xdmac->destination,
        [REGISTER_COUNT] = &xdmac->count,
    };
    if (offset > REGISTER_COUNT || !registers[offset])
        return false;
    *value = *registers[offset];
    return true;
}

static enum peer_write write_control(struct xdmac *xdmac, uint32_t value, struct settings *started)
{
    xdmac->control = xdmac->enable ? value : value & ~CONTROL_START;
    if (!(value & CONTROL_START))
        return PEER_WRITE_STORED;
    if (!xdmac->enable)
        return PEER_WRITE_WHILE_DISABLED;
    xdmac->phase = PHASE_TO_READ;
    *started = (struct settings){
        {xdmac->source, xdmac->destination, xdmac->count + xdmac->dropped_bytes, value}};
    return PEER_WRITE_STARTS;
}

static enum peer_write write_register(void *state, uint32_t offset, uint32_t value,
                                      struct settings *started)
{
    struct xdmac *xdmac = state;
    if (offset == REGISTER_ENABLE && value & ENABLE_RESET) {
        *xdmac = (struct xdmac){xdmac->config};
        return PEER_WRITE_RESETS;
    }
    if (xdmac->phase != PHASE_AT_REST)
        return PEER_WRITE_WHILE_BUSY;
    if (offset == REGISTER_CONTROL)
        return write_control(xdmac, value, started);

    if (offset == REGISTER_ENABLE) {
        xdmac->enable = value & ENABLE_ON;
    } else if (offset == REGISTER_SOURCE) {
        xdmac->source = value;
    } else if (offset == REGISTER_DESTINATION) {
        xdmac->destination = value;
    } else {
        xdmac->dropped_bytes = value % WORD_BYTES;
        xdmac->count = value - xdmac->dropped_bytes;
    }
    return PEER_WRITE_STORED;
}

static void start(void *state, unsigned number, const struct settings *settings, uint64_t now_ps)
{
    (void)number, (void)now_ps;
    const int64_t *of = settings->of;
    struct settings started;
    uint32_t control = (uint32_t)of[CONTROL];
    if (of[CONTROL] == AS_FIRMWARE_WOULD)
        control = CONTROL_START | CONTROL_INTERRUPT |
                  (aligned_alike(of[SOURCE], of[DESTINATION]) ? CONTROL_FAST : 0);
    write_register(state, REGISTER_ENABLE, ENABLE_ON, &started);
    write_register(state, REGISTER_SOURCE, (uint32_t)of[SOURCE], &started);
    write_register(state, REGISTER_DESTINATION, (uint32_t)of[DESTINATION], &started);
    write_register(state, REGISTER_COUNT, (uint32_t)of[BYTES], &started);
    write_register(state, REGISTER_CONTROL, control, &started);
}

static uint32_t piece_bytes(const struct xdmac *xdmac)
{
    uint32_t bytes = xdmac->config.slow_bytes, fast_bytes = xdmac->config.fast_bytes;
    if (xdmac->control & CONTROL_STEPPING)
        bytes = WORD_BYTES;
    else if (xdmac->control & CONTROL_FAST && aligned_alike(xdmac->source, xdmac->destination))
        bytes = fast_bytes - xdmac->source % fast_bytes / WORD_BYTES * WORD_BYTES;
    return min_u32(bytes, xdmac->count);
}

static struct peer_step next(void *state, uint64_t now_ps)
{
    struct xdmac *xdmac = state;
    if (xdmac->phase == PHASE_AT_REST)
        return (struct peer_step){PEER_IDLE};
    if (xdmac->phase == PHASE_TO_WRITE)
        return (struct peer_step){PEER_WRITE, 0, xdmac->destination, xdmac->piece_bytes};
    if (xdmac->count == 0) {
        xdmac->phase = PHASE_AT_REST;
        xdmac->control &= ~CONTROL_START;
        return (struct peer_step){PEER_DONE, .interrupts = xdmac->control & CONTROL_INTERRUPT};
    }
    xdmac->phase = PHASE_READING;
    xdmac->piece_bytes = piece_bytes(xdmac);
    uint64_t start_ps = max_u64(now_ps, xdmac->next_piece_ps);
    xdmac->next_piece_ps = start_ps + UINT64_C(1000) * xdmac->config.piece_ns;
    return (struct peer_step){PEER_READ, 0, xdmac->source, xdmac->piece_bytes, start_ps};
}

static void advance(const struct xdmac *xdmac, uint32_t *pointer, uint32_t down, uint32_t fixed)
{
    if (!(xdmac->control & fixed))
        *pointer += xdmac->control & down ? -xdmac->piece_bytes : xdmac->piece_bytes;
}

/* A read that was on the bus at a reset finds neither phase, and is dropped. */
static void move(void *state, uint8_t *bytes)
{
    struct xdmac *xdmac = state;
    if (xdmac->phase == PHASE_READING) {
        uint32_t flip = xdmac->control & CONTROL_REVERSE ? WORD_BYTES - 1 : 0;
        for (uint32_t i = 0; i < xdmac->piece_bytes; i++)
            xdmac->piece[i ^ flip] = bytes[i];
        advance(xdmac, &xdmac->source, CONTROL_SOURCE_DOWN, CONTROL_SOURCE_FIXED);
        xdmac->phase = PHASE_TO_WRITE;
    } else if (xdmac->phase == PHASE_TO_WRITE) {
        memcpy(bytes, xdmac->piece, xdmac->piece_bytes);
        advance(xdmac, &xdmac->destination, CONTROL_DESTINATION_DOWN, CONTROL_DESTINATION_FIXED);
        xdmac->count -= xdmac->piece_bytes;
        xdmac->phase = PHASE_TO_READ;
    }
}

static struct transfer transfer(const struct settings *settings, bool written)
{
    const int64_t *of = settings->of;
    int64_t control = of[CONTROL] == AS_FIRMWARE_WOULD ? 0 : of[CONTROL];
    int64_t address = of[written ? DESTINATION : SOURCE], words = of[BYTES] / WORD_BYTES;
    if (control & (written ? CONTROL_DESTINATION_FIXED : CONTROL_SOURCE_FIXED))
        return transfer_of_lines(address, WORD_BYTES, words, 0);
    if (control & (written ? CONTROL_DESTINATION_DOWN : CONTROL_SOURCE_DOWN))
        return transfer_of_lines(address, WORD_BYTES, words, -(int64_t)WORD_BYTES);
    return transfer_of_lines(address, words * WORD_BYTES, 1, words * WORD_BYTES);
}

static bool has_bit(const struct settings *settings, unsigned bit)
{
    return settings->of[CONTROL] != AS_FIRMWARE_WOULD && settings->of[CONTROL] >> bit & 1;
}

static uint64_t reference_bytes(const struct settings *settings, bool written)
{
    (void)written;
    return (uint64_t)(settings->of[BYTES] - settings->of[BYTES] % 4);
}

static uint32_t reference_address(const struct settings *settings, bool written, uint64_t n)
{
    bool down = has_bit(settings, written ? 6 : 4), fixed = has_bit(settings, written ? 7 : 5);
    int64_t step = fixed ? 0 : down ? -4 : 4, start = settings->of[written ? DESTINATION : SOURCE];
    return (uint32_t)(start + (int64_t)(n / 4) * step + (int64_t)(n % 4));
}

static uint8_t reference_value(const struct settings *settings, uint64_t n, const uint8_t *window)
{
    uint64_t from = has_bit(settings, 31) ? n / 4 * 4 + 3 - n % 4 : n;
    return window[from % PEER_WINDOW_BYTES];
}

static const char *refusal(const struct settings *settings)
{
    return settings->of[CONTROL] & CONTROL_START
               ? NULL
               : "control has no start bit, so nothing would happen; set bit 0";
}

static const char *doubt(const struct settings *settings)
{
    const int64_t *of = settings->of;
    uint32_t control = of[CONTROL] == AS_FIRMWARE_WOULD ? 0 : (uint32_t)of[CONTROL];
    if (control & CONTROL_FAST && !aligned_alike(of[SOURCE], of[DESTINATION]))
        return "what the fast path does when source and destination differ modulo 32 is not "
               "known; the slow path is used";
    if (control & ~CONTROL_KNOWN)
        return "control has bits outside 0x800300f1, whose meaning is not known";
    if (control & control >> 1 & (CONTROL_SOURCE_DOWN | CONTROL_DESTINATION_DOWN))
        return "control says that an address both counts down and stays fixed; it stays fixed";
    return of[BYTES] % WORD_BYTES ? "only whole words are copied, so the last bytes are not" : NULL;
}

const struct peer_kind xdmac_kind = {
    .info = {"xdmac", specs, refusal, doubt},
    .count = 4,
    .state_bytes = sizeof(struct xdmac),
    .init = init,
    .start = start,
    .next = next,
    .move = move,
    .transfer = transfer,
    .reference = {reference_bytes, reference_address, reference_value},
    .registers = {0xC0A10000, 0x10000, read_register, write_register},
};

/* Finds what is risky in a transfer and words the warnings. */
#include "sim/input/geometry/hazards/hazards.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "models/edmac/registers.h"
#include "models/min_max.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/input/geometry/hazards/overlap.h"
#include "sim/input/geometry/hazards/remedies.h"

#define MIB (1024 * 1024)

/* Where warnings go, and whom they are about. */
struct subject {
    struct warnings *warnings;
    const char *who;
    const struct camera *camera;
    const struct transfer *transfer;
};

PRINTF_LIKE(3)
static void warn(const struct subject *subject, const char *code, const char *format, ...)
{
    struct warning text;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text.message, sizeof(text.message), format, arguments);
    va_end(arguments);
    warnings_add(subject->warnings, code, "%s%s%s", subject->who ? subject->who : "",
                 subject->who ? ": " : "", text.message);
}

static void check_whole_words(const struct subject *subject)
{
    unsigned digic = subject->camera->digic, mode = mode_of_flags(subject->transfer->flags, digic);
    struct geometry nearest = subject->transfer->geometry;
    uint64_t bytes = geometry_bytes(&nearest);
    if (bytes % mode == 0)
        return;

    char other_mode[64] = "";
    unsigned narrower = mode_dividing(bytes, mode);
    if (narrower && !generation_of(digic)->has_flags)
        snprintf(other_mode, sizeof(other_mode), "%u-byte mode, or ", narrower);
    else if (narrower)
        snprintf(other_mode, sizeof(other_mode), "%u-byte mode (flags 0x%08x), or ", narrower,
                 mode_flags(narrower));
    bool found = remedy_partial_word(&nearest, FIELD_XB, mode, digic) ||
                 remedy_partial_word(&nearest, FIELD_YB, mode, digic);
    if (found && geometry_is_single_line(&nearest))
        remedy_single_line(&nearest, digic);
    warn(subject, "never-stops",
         "%" PRIu64 " bytes is not a multiple of the %u-byte mode. On a camera the channel does "
         "not stop, which can brick it. Use %s%s",
         bytes, mode, other_mode,
         found ? geometry_format(&nearest).text : "widths that are multiples of the mode");
}

static void check_shape(const struct subject *subject)
{
    const struct geometry *geometry = &subject->transfer->geometry;
    unsigned digic = subject->camera->digic;
    struct geometry same = *geometry;
    if (geometry_is_single_line(geometry))
        warn(subject, "single-line",
             "a transfer of one line (xn = yn = yb = 0) does not work on a camera. Use %s",
             remedy_single_line(&same, digic) ? geometry_format(&same).text : "two lines or more");

    same = *geometry;
    if (geometry->xb == 0)
        warn(subject, "zero-width",
             "with xb = 0 a camera may move more than the model says: a 5D3 moved nearly a whole "
             "extra line. Leave room for that, or use %s",
             remedy_zero_width(&same, digic) ? geometry_format(&same).text : "an xb above 0");
}

static void check_odd(const struct subject *subject)
{
    uint32_t xa = subject->transfer->geometry.xa, address = subject->transfer->address;
    if (xa % 2)
        warn(subject, "odd",
             "xa = %u is odd, and the model does not explain what a camera does then. Use xa=%u",
             xa, xa > 1 ? xa - 1 : 2);
    if (address % 2)
        warn(subject, "odd",
             "the address 0x%08x is odd, and the model does not explain what a camera does then. "
             "Use 0x%08x",
             address, address - 1);
}

static void check_flags(const struct subject *subject)
{
    uint32_t flags = subject->transfer->flags;
    if (flags & EDMAC_FLAG_ONE_TRANSFER)
        warn(subject, "one-transfer",
             "flag bit 31 means \"one transfer only\". On a camera it upsets other channels; the "
             "simulator does not model it. Use flags 0x%08x",
             flags & ~EDMAC_FLAG_ONE_TRANSFER);
}

struct advice {
    char text[128];
};

/* How to bring the extent within the `room` bytes at `base`, moving it as little as possible. */
static struct advice advice_to_fit(struct extent extent, uint32_t base, int64_t room, bool is_below)
{
    struct advice advice;
    int64_t span = extent.high - extent.low;
    int64_t start = is_below ? base - extent.low : (base + room - extent.high) & ~INT64_C(1);
    if (span <= room)
        snprintf(advice.text, sizeof(advice.text), "It fits if it starts at 0x%08x",
                 (uint32_t)start);
    else
        snprintf(advice.text, sizeof(advice.text),
                 "It spans %" PRId64 " bytes, %" PRId64
                 " too many: use fewer lines or smaller skips",
                 span, span - room);
    return advice;
}

static struct lattices lattices_of(const struct transfer *transfer)
{
    return geometry_lattices(&transfer->geometry, transfer->address);
}

void hazards_of_high_address(struct warnings *warnings, const char *who,
                             const struct camera *camera, uint32_t address)
{
    if (camera_address_is_high(camera, address))
        warn(&(struct subject){.warnings = warnings, .who = who}, "high-address",
             "0x%08x is not an address that firmware gives to RAM. Its top bits are ignored, so "
             "a camera would use 0x%08x; write that if you mean it",
             address, camera_physical_address(camera, address));
}

static void check_ram(const struct subject *subject, bool writes)
{
    const struct camera *camera = subject->camera;
    uint32_t address = subject->transfer->address;
    uint32_t physical = camera_physical_address(camera, address), span = camera_span_bytes(camera);
    hazards_of_high_address(subject->warnings, subject->who, camera, address);

    struct extent extent = geometry_extent(&subject->transfer->geometry);
    bool is_below = physical + extent.low < 0;
    if (!is_below && physical + extent.high <= camera->ram_bytes)
        return;

    struct lattices hole = lattices_of_rectangle((int64_t)address - physical + camera->ram_bytes,
                                                 span - camera->ram_bytes, 1, 0);
    struct lattices own = lattices_of(subject->transfer);
    struct overlap outside = {.verdict = OVERLAP_NONE};
    if (camera->ram_bytes < span)
        outside = overlap_between(&own, &hole, span, HAZARD_SEARCH_STEPS);

    struct advice advice = advice_to_fit(extent, address - physical, camera->ram_bytes, is_below);
    if (outside.verdict == OVERLAP_FOUND)
        warn(subject, "leaves-ram",
             "the transfer reaches 0x%08x, outside the %s's %u MiB of RAM. That is a bus error "
             "in the simulator, and may hang a camera. %s",
             (uint32_t)outside.address, camera->name, camera->ram_bytes / MIB, advice.text);
    else
        warn(subject, "leaves-ram",
             "the transfer runs %s of RAM. The address wraps round, so a camera would %s "
             "unrelated memory. %s",
             is_below ? "below the start" : "past the end", writes ? "overwrite" : "read",
             advice.text);
}

static void check_self_overlap(const struct subject *subject)
{
    const struct geometry *geometry = &subject->transfer->geometry;
    struct lattices own = lattices_of(subject->transfer);
    uint32_t period = camera_span_bytes(subject->camera);
    struct overlap twice = overlap_within(&own, period, HAZARD_SEARCH_STEPS);
    struct extent extent = geometry_extent(geometry);
    uint64_t span = (uint64_t)(extent.high - extent.low);
    bool is_crowded = geometry_bytes(geometry) > min_u64(span, period);

    char advice[80] = "Make each negative offset step clear of the lines before it, or 0";
    if (span > period)
        snprintf(advice, sizeof(advice), "Keep it within %u MiB, beyond which addresses repeat",
                 period / MIB);
    if (twice.verdict == OVERLAP_FOUND)
        warn(subject, "self-overlap",
             "the transfer overwrites itself: 0x%08x (row %u, tile %u, line %u) is written more "
             "than once, and only the last write stays. %s",
             (uint32_t)twice.address, twice.place[AXIS_ROW], twice.place[AXIS_TILE],
             twice.place[AXIS_LINE], advice);
    else if (twice.verdict == OVERLAP_UNKNOWN)
        warn(subject, "self-overlap", "the transfer %s, and only the last write stays. %s",
             is_crowded ? "overwrites itself"
                        : "may overwrite itself (its lines interleave too finely to tell quickly)",
             advice);
}

void hazards_of_transfer(struct warnings *warnings, const char *who, const struct camera *camera,
                         const struct transfer *transfer, bool writes)
{
    const struct subject subject = {warnings, who, camera, transfer};
    check_whole_words(&subject);
    check_shape(&subject);
    check_odd(&subject);
    check_flags(&subject);
    check_ram(&subject, writes);
    if (writes)
        check_self_overlap(&subject);
}

void hazards_of_buffer(struct warnings *warnings, const char *who, const struct camera *camera,
                       const struct transfer *transfer, uint32_t buffer_address,
                       uint32_t buffer_bytes)
{
    /* The start may be given through another alias than the buffer: take the nearest. */
    uint32_t span = camera_span_bytes(camera);
    int64_t start = camera_distance_bytes(camera, buffer_address, transfer->address);
    if (start > ((int64_t)span + buffer_bytes) / 2)
        start -= span;

    struct extent extent = geometry_extent(&transfer->geometry);
    int64_t before = -(start + extent.low), after = start + extent.high - buffer_bytes;
    if (before <= 0 && after <= 0)
        return;
    warn(&(struct subject){.warnings = warnings, .who = who}, "leaves-buffer",
         "the transfer reaches %" PRId64 " bytes %s of the buffer 0x%08x+%u. On a camera a write "
         "there corrupts other data, and a read returns it. %s",
         before > 0 ? before : after, before > 0 ? "before the start" : "past the end",
         buffer_address, buffer_bytes,
         advice_to_fit(extent, buffer_address, buffer_bytes, before > 0).text);
}

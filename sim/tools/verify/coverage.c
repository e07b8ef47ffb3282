/* Names and counts the coverage bins. */
#include "sim/tools/verify/coverage.h"

#include <stdio.h>

#include "models/edmac/generation.h"

static const char *const event_names[BIN_MODE_PAIRS] = {
    [BIN_DIGIC_3] = "camera.digic3",
    [BIN_DIGIC_4] = "camera.digic4",
    [BIN_DIGIC_5] = "camera.digic5",
    [BIN_READ_ALONE] = "alone.read",
    [BIN_WRITE_ALONE] = "alone.write",
    [BIN_FREE_RUNNING] = "kernel.run-ahead",
    [BIN_LOCKSTEP] = "kernel.lockstep",
    [BIN_LINE_EMPTY] = "line.empty",
    [BIN_LINE_NARROW] = "line.narrower-than-word",
    [BIN_LINE_ENDS_ON_WORD] = "line.ends-on-word",
    [BIN_LINE_ENDS_ON_BURST] = "line.ends-on-burst",
    [BIN_LINE_ENDS_ON_ROW] = "line.ends-on-row",
    [BIN_LINE_CROSSES_ROW] = "line.crosses-row",
    [BIN_NO_BYTES] = "stream.empty",
    [BIN_PARTIAL_LAST_WORD] = "stream.partial-last-word",
    [BIN_WRITES_OVERLAP] = "overlap.write-on-write",
    [BIN_READ_OVERLAPS_WRITE] = "overlap.read-of-write",
    [BIN_WRAP_IN_LINE] = "wrap.in-line",
    [BIN_WRAP_FORWARDS] = "wrap.by-positive-offset",
    [BIN_WRAP_BACKWARDS] = "wrap.by-negative-offset",
    [BIN_STALL_FIRST_BEAT] = "stall.first-beat",
    [BIN_STALL_IN_LINE] = "stall.in-line",
    [BIN_STALL_LINE_END] = "stall.line-end",
    [BIN_ABORT_BEFORE_FIRST_BEAT] = "abort.before-first-beat",
    [BIN_ABORT_IN_LINE] = "abort.in-line",
    [BIN_ABORT_LINE_END] = "abort.line-end",
    [BIN_ABORT_EMPTY_LINE] = "abort.empty-line",
    [BIN_ABORT_STALLED] = "abort.stalled",
    [BIN_ABORT_DRAINING] = "abort.draining",
    [BIN_ABORT_TOO_LATE] = "abort.last-clock",
    [BIN_RESTART_AFTER_DONE] = "restart.after-done",
    [BIN_RESTART_AFTER_ABORT] = "restart.after-abort",
    [BIN_RESUME_AFTER_DONE] = "restart.from-end-address",
    [BIN_RESUME_AFTER_ABORT] = "restart.from-aborted-pointer",
    [BIN_BUSY_WRITE] = "busy.write-ignored",
    [BIN_BUSY_START] = "busy.start-ignored",
    [BIN_LIVE_POINTER] = "busy.pointer-read",
};

static unsigned mode_index(unsigned mode)
{
    return (unsigned)__builtin_ctz(mode) - 1;
}

void coverage_note_modes(struct coverage *coverage, unsigned read_mode, unsigned write_mode)
{
    coverage->filled[BIN_MODE_PAIRS + mode_index(read_mode) * MODES + mode_index(write_mode)] =
        true;
}

/* The narrower modes have mode - 2 alignments between them. */
void coverage_note_start(struct coverage *coverage, unsigned mode, uint32_t address)
{
    coverage->filled[BIN_ALIGNMENTS + mode - 2 + address % mode] = true;
}

void coverage_note_field(struct coverage *coverage, unsigned digic, enum field field, int64_t value)
{
    struct field_range range = field_range(field, digic);
    unsigned set = generation_of(digic)->wide_registers;
    if (field < FIELD_OFF1A) {
        bool *bins = &coverage->filled[BIN_SIZES + (set * SIZE_FIELDS + field) * SIZE_CORNERS];
        bins[SIZE_ZERO] |= value == 0;
        bins[SIZE_LEAST] |= value == (range.even ? 2 : 1);
        bins[SIZE_MOST] |= value == range.high;
        return;
    }
    unsigned family = set * OFFSET_FIELDS + field - FIELD_OFF1A;
    bool *bins = &coverage->filled[BIN_OFFSETS + family * OFFSET_CORNERS];
    bins[OFFSET_LEAST] |= value == range.low;
    bins[OFFSET_NEGATIVE] |= value > range.low && value < 0;
    bins[OFFSET_ZERO] |= value == 0;
    bins[OFFSET_POSITIVE] |= value > 0 && value < range.high;
    bins[OFFSET_MOST] |= value == range.high;
}

static struct label field_bin_name(unsigned set, enum field field, const char *corner)
{
    struct label name;
    snprintf(name.text, sizeof(name.text), "%s.%s.%s", field_name(field),
             set ? "digic5" : "digic3-4", corner);
    return name;
}

static struct label size_bin_name(unsigned index)
{
    enum field field = index / SIZE_CORNERS % SIZE_FIELDS;
    const char *corners[SIZE_CORNERS] = {"0", field_range(field, DIGIC_OLDEST).even ? "2" : "1",
                                         "max"};
    return field_bin_name(index / SIZE_CORNERS / SIZE_FIELDS, field, corners[index % SIZE_CORNERS]);
}

static struct label offset_bin_name(unsigned index)
{
    static const char *const corners[OFFSET_CORNERS] = {"min", "negative", "0", "positive", "max"};
    unsigned family = index / OFFSET_CORNERS;
    return field_bin_name(family / OFFSET_FIELDS, FIELD_OFF1A + family % OFFSET_FIELDS,
                          corners[index % OFFSET_CORNERS]);
}

struct label bin_name(enum bin bin)
{
    if (bin >= BIN_OFFSETS)
        return offset_bin_name(bin - BIN_OFFSETS);
    if (bin >= BIN_SIZES)
        return size_bin_name(bin - BIN_SIZES);

    struct label name;
    if (bin >= BIN_ALIGNMENTS) {
        unsigned mode = 2, remainder = bin - BIN_ALIGNMENTS;
        for (; remainder >= mode; mode *= 2)
            remainder -= mode;
        snprintf(name.text, sizeof(name.text), "alignment.%u-of-%u", remainder, mode);
    } else if (bin >= BIN_MODE_PAIRS) {
        unsigned pair = bin - BIN_MODE_PAIRS;
        snprintf(name.text, sizeof(name.text), "copy.%u-to-%u", 2u << pair / MODES,
                 2u << pair % MODES);
    } else {
        snprintf(name.text, sizeof(name.text), "%s", event_names[bin]);
    }
    return name;
}

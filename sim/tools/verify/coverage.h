/* The coverage bins and their names. docs/verification.md says what fills each. */
#pragma once

#include "sim/core/check/failure.h"
#include "sim/input/geometry/fields.h"

enum size_corner {
    SIZE_ZERO,
    SIZE_LEAST, /* 1, or 2 for a field that must be even */
    SIZE_MOST,
    SIZE_CORNERS,
};

enum offset_corner {
    OFFSET_LEAST,
    OFFSET_NEGATIVE,
    OFFSET_ZERO,
    OFFSET_POSITIVE,
    OFFSET_MOST,
    OFFSET_CORNERS,
};

enum {
    REGISTER_SETS = 2, /* DIGIC 3 and 4 share theirs */
    MODES = 4,
    SIZE_FIELDS = FIELD_OFF1A,
    OFFSET_FIELDS = FIELD_COUNT - FIELD_OFF1A,
    ALIGNMENTS = 2 + 4 + 8 + 16,
};

enum bin {
    BIN_DIGIC_3,
    BIN_DIGIC_4,
    BIN_DIGIC_5,
    BIN_READ_ALONE,
    BIN_WRITE_ALONE,
    BIN_FREE_RUNNING,
    BIN_LOCKSTEP,
    BIN_LINE_EMPTY,
    BIN_LINE_NARROW,
    BIN_LINE_ENDS_ON_WORD,
    BIN_LINE_ENDS_ON_BURST,
    BIN_LINE_ENDS_ON_ROW,
    BIN_LINE_CROSSES_ROW,
    BIN_NO_BYTES,
    BIN_PARTIAL_LAST_WORD,
    BIN_WRITES_OVERLAP,
    BIN_READ_OVERLAPS_WRITE,
    BIN_WRAP_IN_LINE,
    BIN_WRAP_FORWARDS,
    BIN_WRAP_BACKWARDS,
    BIN_STALL_FIRST_BEAT,
    BIN_STALL_IN_LINE,
    BIN_STALL_LINE_END,
    BIN_ABORT_BEFORE_FIRST_BEAT,
    BIN_ABORT_IN_LINE,
    BIN_ABORT_LINE_END,
    BIN_ABORT_EMPTY_LINE,
    BIN_ABORT_STALLED,
    BIN_ABORT_DRAINING,
    BIN_ABORT_TOO_LATE,
    BIN_RESTART_AFTER_DONE,
    BIN_RESTART_AFTER_ABORT,
    BIN_RESUME_AFTER_DONE,
    BIN_RESUME_AFTER_ABORT,
    BIN_BUSY_WRITE,
    BIN_BUSY_START,
    BIN_LIVE_POINTER,

    /* Families; the functions below find their members. */
    BIN_MODE_PAIRS,
    BIN_ALIGNMENTS = BIN_MODE_PAIRS + MODES * MODES,
    BIN_SIZES = BIN_ALIGNMENTS + ALIGNMENTS,
    BIN_OFFSETS = BIN_SIZES + REGISTER_SETS * SIZE_FIELDS * SIZE_CORNERS,
    BIN_COUNT = BIN_OFFSETS + REGISTER_SETS * OFFSET_FIELDS * OFFSET_CORNERS,
};

/* The bins that one case has filled. */
struct coverage {
    bool filled[BIN_COUNT];
};

static inline void coverage_note(struct coverage *coverage, enum bin bin, bool happened)
{
    coverage->filled[bin] |= happened;
}

void coverage_note_modes(struct coverage *coverage, unsigned read_mode, unsigned write_mode);
void coverage_note_start(struct coverage *coverage, unsigned mode, uint32_t address);
/* A width or a count, or an offset, which has had its effect. */
void coverage_note_field(struct coverage *coverage, unsigned digic, enum field field,
                         int64_t value);

struct label bin_name(enum bin bin);

/* What the reader of each form of geometry is given, and what it fills in. */
#pragma once

#include "sim/input/geometry/definitions.h"
#include "sim/input/geometry/fields.h"

enum direction {
    DIRECTION_UNKNOWN,
    DIRECTION_READ,
    DIRECTION_WRITE,
};

/* What a text says about a transfer besides its geometry. */
struct pasted_values {
    bool has_address, has_flags;
    uint32_t address, flags;
    enum direction direction;
    int64_t end_doubt_bytes; /* as in struct field_values */
    unsigned call_line;      /* of the SetEDmac() in a C source that gave them, or 0 */
    struct excerpt unknown_address, unknown_flags; /* its arguments, if they have no value */
};

struct geometry_reading {
    unsigned digic;
    struct definitions *definitions; /* NULL to refuse names */

    struct field_values values; /* not yet checked against the registers */
    struct pasted_values pasted;
    /* What was passed over, which may be C that matters: before a brace, or round a log's line. */
    bool skipped_start, skipped_lines;
};

/* Unknown on a generation whose channel numbers do not tell. */
enum direction direction_of_channel(int64_t channel, unsigned digic);
/* Keeps the flags, unless the generation has no such register. */
void reading_take_flags(struct geometry_reading *reading, uint32_t flags);
/* Gives the exact value of a field or a register, with a remark for whatever is doubtful in it. */
int64_t reading_checked_value(const struct c_value *value, const char *name);

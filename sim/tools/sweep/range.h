/* FIRST..LAST[:STEP] as the values that it stands for. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "sim/base/error.h"

/* The values that a key takes. A range without a step gives all those between its ends. */
enum number_kind {
    NUMBERS_DECIMAL, /* but these go in steps of 1 */
    NUMBERS_WHOLE,
    NUMBERS_EVEN,
    NUMBERS_POWERS_OF_TWO,
    NUMBERS_NONE,
};

struct range {
    int64_t first, last, step; /* in billionths if it is decimal */
    uint64_t count;
    bool is_decimal, is_hex, doubles;
};

struct range_label {
    char text[24];
};

bool range_is_meant(const char *text);
bool range_parse(const char *text, enum number_kind kind, struct range *range, struct error *error);
/* The value as a user would type it. */
struct range_label range_label(const struct range *range, size_t index);

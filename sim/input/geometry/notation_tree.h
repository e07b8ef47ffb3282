/* The community's notation as it is written: lines, and sequences that repeat. */
#pragma once

#include <stdint.h>

#include "sim/base/error.h"

#define NOTATION_ITEMS_MAX 24 /* the longest real notation has 15 */

struct notation_sequence {
    const struct notation_item *first;
    int count;
};

/* A line, or with `repeats` above 0 a repeated sequence. */
struct notation_item {
    int64_t bytes, skip;
    int64_t repeats;
    struct notation_sequence body;
    const struct notation_item *next;
};

/* It points into itself, so it cannot be copied. */
struct notation_tree {
    struct notation_sequence whole;
    struct notation_item items[NOTATION_ITEMS_MAX];
};

/* Reads notation at `*cursor` and moves past it. */
bool notation_tree_parse(const char **cursor, struct notation_tree *tree, struct error *error);
/* Says that no geometry has this pattern, and gives false. */
bool notation_refuse_shape(struct error *error);

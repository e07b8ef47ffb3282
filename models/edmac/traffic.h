/* The kind of a transfer, as far as its speed goes. */
#pragma once

#include <stdbool.h>

#include "models/edmac/geometry.h"

/* Each figure is capped where more of it makes no difference. */
struct traffic {
    uint32_t mode;
    uint32_t bytes;
    struct traffic_side {
        uint32_t line_bytes;    /* the mean; 0 if the side is absent */
        uint32_t pitch_percent; /* from one line to the next, as a share of a line */
    } read, write;
};

/* A side that is absent has a geometry of no bytes. */
struct traffic traffic_of(const struct geometry *read, const struct geometry *write, unsigned mode);
/* The same sides and mode, and each other figure within a factor of two. */
bool traffic_is_alike(const struct traffic *a, const struct traffic *b);

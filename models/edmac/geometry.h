/* The eleven fields that place a byte stream in memory. See docs/transfer-model.md. */
#pragma once

#include <stdint.h>

struct geometry {
    uint32_t xa, xb, xn;
    uint32_t ya, yb, yn;
    int32_t off1a, off1b, off2a, off2b, off3;
};

/* All that firmware sets before it starts a channel. */
struct transfer {
    struct geometry geometry;
    uint32_t address;
    uint32_t flags;
};

/* Closed forms, for fields that fit their registers. */
uint64_t geometry_bytes(const struct geometry *geometry);
uint64_t geometry_lines(const struct geometry *geometry);

/* A picture's place in memory, and the way there and back. */
#pragma once

#include "models/image/pixel_format.h"
#include "models/memory/memory.h"
#include "sim/base/error.h"

struct surface {
    uint32_t address;
    const struct pixel_format *format;
    uint32_t width, height;
    uint32_t pitch; /* 0 for the format's usual one */
};

bool surface_parse_format(const char *text, struct surface *surface, struct error *error);
bool surface_parse_pitch(const char *text, struct surface *surface, struct error *error);
/* ADDRESS:FORMAT[:WIDTHxHEIGHT][:PITCH]. A size that is left out is 0 x 0. */
bool surface_parse(const char *text, struct surface *surface, struct error *error);

uint32_t surface_line_bytes(const struct surface *surface);
uint32_t surface_pitch(const struct surface *surface);
/* From its first byte to its last. */
uint64_t surface_span_bytes(const struct surface *surface);

/* The lines, one straight after another. The caller frees them. NULL if out of memory. */
uint8_t *surface_encode(const struct surface *surface, enum yuv_matrix matrix,
                        const struct picture *picture);
/* Draws it over a picture of its size. */
void surface_draw(const struct surface *surface, enum yuv_matrix matrix,
                  const struct memory *memory, struct picture *picture);

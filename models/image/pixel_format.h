/* How pictures lie in a camera's memory. See docs/images.md. */
#pragma once

#include <stdbool.h>

#include "models/image/picture.h"
#include "models/image/yuv_matrix.h"

struct pixel_format {
    const char *name;
    unsigned pixel_bits;
    unsigned word_bytes;    /* a line is a whole number of these */
    uint32_t usual_pitch;   /* 0 if lines follow each other closely */
    enum yuv_matrix matrix; /* the camera's; set it in a copy of the format */
    void (*encode)(const struct pixel_format *format, const struct picture *picture, uint32_t y,
                   uint8_t *line);
    /* Draws over row y. `pair` is lines y and y ^ 1, the even one first. */
    void (*decode)(const struct pixel_format *format, const uint8_t *const pair[2], uint32_t y,
                   struct picture *picture);
};

/* Ends with an entry whose name is NULL. */
extern const struct pixel_format pixel_formats[];

uint32_t format_line_bytes(const struct pixel_format *format, uint32_t width);
/* The fewest pixels that fill whole words. A line can be cut only between such groups. */
uint32_t format_group_pixels(const struct pixel_format *format);
bool format_is_bayer(const struct pixel_format *format);

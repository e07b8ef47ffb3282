/* A picture outside the camera: red, green, blue and opacity, each from 0 to 65535. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define PICTURE_SIDE_MAX   16384u
#define PICTURE_PIXELS_MAX (1u << 25)
#define SAMPLE_MAX         65535u
#define SAMPLE_PER_BYTE    257u /* 255 becomes SAMPLE_MAX */

enum {
    RED,
    GREEN,
    BLUE,
    OPACITY,
};

struct pixel {
    uint16_t of[4];
};

struct picture {
    uint32_t width, height;
    struct pixel pixels[];
};

/* Transparent all over. free() disposes of it. NULL if out of memory. */
struct picture *picture_create(uint32_t width, uint32_t height);

static inline struct pixel *picture_row(const struct picture *picture, uint32_t y)
{
    return (struct pixel *)picture->pixels + (size_t)y * picture->width;
}

static inline struct pixel pixel_of_bytes(unsigned red, unsigned green, unsigned blue)
{
    return (struct pixel){{(uint16_t)(red * SAMPLE_PER_BYTE), (uint16_t)(green * SAMPLE_PER_BYTE),
                           (uint16_t)(blue * SAMPLE_PER_BYTE), SAMPLE_MAX}};
}

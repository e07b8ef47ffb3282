/* Encodes and decodes each of a camera's pixel formats. */
#include "models/image/pixel_format.h"

#include <math.h>
#include <stdlib.h>

#include "models/image/palette.h"
#include "models/image/raw.h"
#include "models/min_max.h"

static const struct yuv_factors {
    double luma[3]; /* per red, green and blue */
    double red_per_v, green_per_u, green_per_v, blue_per_u;
} yuv_factors[] = {
    [YUV_REC601] = {{0.299, 0.587, 0.114}, 1.403, -0.344, -0.714, 1.770},
    [YUV_REC709] = {{0.2126, 0.7152, 0.0722}, 1.570, -0.187, -0.467, 1.856},
};

uint32_t format_line_bytes(const struct pixel_format *format, uint32_t width)
{
    uint32_t word_bits = 8 * format->word_bytes;
    return (width * format->pixel_bits + word_bits - 1) / word_bits * format->word_bytes;
}

uint32_t format_group_pixels(const struct pixel_format *format)
{
    uint32_t pixels = 1;
    while (pixels * format->pixel_bits % (8 * format->word_bytes) != 0)
        pixels++;
    return pixels;
}

/* Rounded, and held within the 256 values from `low` up. */
static uint8_t to_byte(double value, int low)
{
    return (uint8_t)clamp_i64(lround(value), low, low + 255);
}

static void encode_uyvy(const struct pixel_format *format, const struct picture *picture,
                        uint32_t y, uint8_t *line)
{
    const struct yuv_factors *factors = &yuv_factors[format->matrix];
    const struct pixel *row = picture_row(picture, y);
    for (uint32_t x = 0; x < picture->width; x += 2, line += 4) {
        double u = 0, v = 0;
        for (uint32_t i = 0; i < 2; i++) {
            const uint16_t *of = row[x + i < picture->width ? x + i : x].of;
            double luma = factors->luma[RED] * of[RED] + factors->luma[GREEN] * of[GREEN] +
                          factors->luma[BLUE] * of[BLUE];
            line[1 + 2 * i] = to_byte(luma / SAMPLE_PER_BYTE, 0);
            u += (of[BLUE] - luma) / factors->blue_per_u / 2;
            v += (of[RED] - luma) / factors->red_per_v / 2;
        }
        line[0] = to_byte(u / SAMPLE_PER_BYTE, INT8_MIN);
        line[2] = to_byte(v / SAMPLE_PER_BYTE, INT8_MIN);
    }
}

static void decode_uyvy(const struct pixel_format *format, const uint8_t *const pair[2], uint32_t y,
                        struct picture *picture)
{
    const struct yuv_factors *factors = &yuv_factors[format->matrix];
    for (uint32_t x = 0; x < picture->width; x++) {
        const uint8_t *word = pair[y % 2] + x / 2 * 4;
        double luma = word[1 + x % 2 * 2], u = (int8_t)word[0], v = (int8_t)word[2];
        picture_row(picture, y)[x] =
            pixel_of_bytes(to_byte(luma + factors->red_per_v * v, 0),
                           to_byte(luma + factors->green_per_u * u + factors->green_per_v * v, 0),
                           to_byte(luma + factors->blue_per_u * u, 0));
    }
}

static void encode_raw(const struct pixel_format *format, const struct picture *picture, uint32_t y,
                       uint8_t *line)
{
    uint16_t values[PICTURE_SIDE_MAX];
    for (uint32_t x = 0; x < picture->width; x++)
        values[x] = (uint16_t)((unsigned)picture_row(picture, y)[x].of[bayer_colour(x, y)] >>
                               (16 - format->pixel_bits));
    raw_pack(values, picture->width, format->pixel_bits, line);
}

/* The value is in the top bits, and repeats below them so that white stays white. */
static unsigned raw_sample(const struct pixel_format *format, const uint8_t *line, uint32_t x)
{
    unsigned bits = format->pixel_bits, value = raw_value(line, x, bits);
    return value << (16 - bits) | value >> (2 * bits - 16);
}

/* The four pixels of a Bayer cell get one colour, which is enough to see a crop or a shear. */
static void decode_raw(const struct pixel_format *format, const uint8_t *const pair[2], uint32_t y,
                       struct picture *picture)
{
    for (uint32_t x = 0; x < picture->width; x++) {
        uint32_t left = x - x % 2, right = left + 1 < picture->width ? left + 1 : left - (left > 0);
        unsigned green = raw_sample(format, pair[0], right) + raw_sample(format, pair[1], left);
        picture_row(picture, y)[x] =
            pixel_of_bytes(raw_sample(format, pair[0], left) >> 8, green >> 9,
                           raw_sample(format, pair[1], right) >> 8);
    }
}

static void decode_bayer(const struct pixel_format *format, const uint8_t *const pair[2],
                         uint32_t y, struct picture *picture)
{
    for (uint32_t x = 0; x < picture->width; x++) {
        uint16_t grey = (uint16_t)raw_sample(format, pair[y % 2], x);
        picture_row(picture, y)[x] = (struct pixel){{grey, grey, grey, SAMPLE_MAX}};
    }
}

static struct pixel palette_colour(unsigned index)
{
    switch (index) {
    case PALETTE_WHITE:
        return pixel_of_bytes(255, 255, 255);
    case PALETTE_BLACK:
        return pixel_of_bytes(0, 0, 0);
    case PALETTE_RED:
        return pixel_of_bytes(255, 0, 0);
    case PALETTE_BLUE:
        return pixel_of_bytes(0, 0, 255);
    default:
        return pixel_of_bytes(index, index, index);
    }
}

static uint8_t nearest_index(const struct pixel *pixel)
{
    unsigned grey =
        ((unsigned)pixel->of[RED] + pixel->of[GREEN] + pixel->of[BLUE]) / (3 * SAMPLE_PER_BYTE);
    const unsigned candidates[] = {PALETTE_WHITE, PALETTE_BLACK, PALETTE_RED, PALETTE_BLUE, grey};
    unsigned best = PALETTE_CLEAR;
    int least = INT32_MAX;
    for (size_t i = 0; i < sizeof(candidates) / sizeof(*candidates); i++) {
        struct pixel colour = palette_colour(candidates[i]);
        int distance = 0;
        for (unsigned part = RED; part <= BLUE; part++)
            distance += abs(colour.of[part] - pixel->of[part]);
        if (distance < least && candidates[i] != PALETTE_CLEAR) {
            least = distance;
            best = candidates[i];
        }
    }
    return (uint8_t)best;
}

static void encode_overlay(const struct pixel_format *format, const struct picture *picture,
                           uint32_t y, uint8_t *line)
{
    (void)format;
    const struct pixel *row = picture_row(picture, y);
    for (uint32_t x = 0; x < picture->width; x++)
        line[x] = row[x].of[OPACITY] > SAMPLE_MAX / 2 ? nearest_index(&row[x]) : PALETTE_CLEAR;
}

static void decode_overlay(const struct pixel_format *format, const uint8_t *const pair[2],
                           uint32_t y, struct picture *picture)
{
    (void)format;
    for (uint32_t x = 0; x < picture->width; x++)
        if (pair[y % 2][x] != PALETTE_CLEAR)
            picture_row(picture, y)[x] = palette_colour(pair[y % 2][x]);
}

bool format_is_bayer(const struct pixel_format *format)
{
    return format->encode == encode_raw;
}

const struct pixel_format pixel_formats[] = {
    {"uyvy", 16, 4, 0, .encode = encode_uyvy, .decode = decode_uyvy},
    {"raw14", 14, 2, 0, .encode = encode_raw, .decode = decode_raw},
    {"raw12", 12, 2, 0, .encode = encode_raw, .decode = decode_raw},
    {"raw10", 10, 2, 0, .encode = encode_raw, .decode = decode_raw},
    {"bayer14", 14, 2, 0, .encode = encode_raw, .decode = decode_bayer},
    {"bayer12", 12, 2, 0, .encode = encode_raw, .decode = decode_bayer},
    {"bayer10", 10, 2, 0, .encode = encode_raw, .decode = decode_bayer},
    {"overlay", 8, 1, OVERLAY_PITCH, .encode = encode_overlay, .decode = decode_overlay},
    {0},
};

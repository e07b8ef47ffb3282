/* Reads and writes PNG files with libpng. */
#include "sim/input/image/png_file.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#define SIGNATURE_BYTES 8

bool picture_check_size(uint32_t width, uint32_t height, struct error *error)
{
    if (width <= PICTURE_SIDE_MAX && height <= PICTURE_SIDE_MAX &&
        width * height <= PICTURE_PIXELS_MAX)
        return true;
    return error_set(error,
                     "%u x %u pixels is too large; the limits are %u on a side and %u in all",
                     width, height, PICTURE_SIDE_MAX, PICTURE_PIXELS_MAX);
}

static void on_error(png_structp png, png_const_charp message)
{
    error_format(png_get_error_ptr(png), "the PNG is damaged or cut short (%s)", message);
    png_longjmp(png, 1);
}

/* Its warnings are about chunks that do not hold pixels. */
static void on_warning(png_structp png, png_const_charp message)
{
    (void)png, (void)message;
}

static bool read_pixels(png_structp png, png_infop info, struct picture **picture,
                        struct error *error)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_sig_bytes(png, SIGNATURE_BYTES);
    png_read_info(png, info);
    uint32_t width = png_get_image_width(png, info), height = png_get_image_height(png, info);
    if (!picture_check_size(width, height, error))
        return false;
    if (!(*picture = picture_create(width, height)))
        return error_set(error, "out of memory");

    png_set_expand_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, SAMPLE_MAX, PNG_FILLER_AFTER);
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
        png_set_swap(png);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int pass = 0; pass < passes; pass++)
        for (uint32_t y = 0; y < height; y++)
            png_read_row(png, (png_bytep)picture_row(*picture, y), NULL);
    png_read_end(png, NULL);
    return true;
}

static bool read_stream(FILE *stream, struct picture **picture, struct error *error)
{
    uint8_t signature[SIGNATURE_BYTES] = {0};
    if (fread(signature, 1, sizeof(signature), stream) == 0 && ferror(stream))
        return error_set(error, "cannot read it: %s", strerror(errno));
    if (png_sig_cmp(signature, 0, sizeof(signature)) != 0)
        return error_set(error, "it is not a PNG; save or convert the picture as one");

    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, stream);
    bool read = info ? read_pixels(png, info, picture, error) : error_set(error, "out of memory");
    png_destroy_read_struct(&png, &info, NULL);
    return read;
}

struct picture *png_file_read(const char *path, struct error *error)
{
    struct picture *picture = NULL;
    FILE *stream = fopen(path, "rb");
    if (!stream) {
        error_format(error, "cannot open %s: %s", path, strerror(errno));
        return NULL;
    }
    bool read = read_stream(stream, &picture, error);
    fclose(stream);
    if (read)
        return picture;
    free(picture);
    error_prepend(error, "%s", path);
    return NULL;
}

struct png_kind {
    bool has_colour, has_opacity, is_deep;
};

static struct png_kind kind_for(const struct picture *picture)
{
    struct png_kind kind = {false};
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++) {
        const uint16_t *of = picture->pixels[i].of;
        kind.has_colour |= of[RED] != of[GREEN] || of[RED] != of[BLUE];
        kind.has_opacity |= of[OPACITY] != SAMPLE_MAX;
        for (unsigned part = RED; part <= OPACITY; part++)
            kind.is_deep |= of[part] % SAMPLE_PER_BYTE != 0;
    }
    return kind;
}

static void pack_row(const struct picture *picture, uint32_t y, struct png_kind kind, uint8_t *row)
{
    for (uint32_t x = 0; x < picture->width; x++) {
        for (unsigned part = RED; part <= OPACITY; part++) {
            uint16_t sample = picture_row(picture, y)[x].of[part];
            if (part != RED && !(part == OPACITY ? kind.has_opacity : kind.has_colour))
                continue;
            *row++ = (uint8_t)(sample >> 8);
            if (kind.is_deep)
                *row++ = (uint8_t)sample;
        }
    }
}

static void write_bytes(png_structp png, png_bytep bytes, size_t count)
{
    fwrite(bytes, 1, count, png_get_io_ptr(png));
}

static bool write_pixels(png_structp png, png_infop info, const struct picture *picture,
                         uint8_t *row)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    struct png_kind kind = kind_for(picture);
    png_set_IHDR(png, info, picture->width, picture->height, kind.is_deep ? 16 : 8,
                 (kind.has_colour ? PNG_COLOR_MASK_COLOR : 0) |
                     (kind.has_opacity ? PNG_COLOR_MASK_ALPHA : 0),
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    for (uint32_t y = 0; y < picture->height; y++) {
        pack_row(picture, y, kind, row);
        png_write_row(png, row);
    }
    png_write_end(png, NULL);
    return true;
}

bool png_file_write(FILE *stream, const struct picture *picture, struct error *error)
{
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    void *row = malloc(picture->width * sizeof(struct pixel));
    png_set_write_fn(png, stream, write_bytes, NULL);
    bool written = info && row && write_pixels(png, info, picture, row);
    png_destroy_write_struct(&png, &info);
    free(row);
    return written || error_set(error, "out of memory");
}

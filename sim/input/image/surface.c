/* Reads where a picture lies, and copies pictures into and out of memory. */
#include "sim/input/image/surface.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/base/name_list.h"
#include "sim/base/text/expression.h"
#include "sim/base/text/number.h"
#include "sim/input/image/png_file.h"

#define LINE_BYTES_MAX (2 * PICTURE_SIDE_MAX)
#define PARTS_MAX      4

bool surface_parse_format(const char *text, struct surface *surface, struct error *error)
{
    struct name_list known = name_list_for(text);
    for (surface->format = pixel_formats; surface->format->name; surface->format++)
        if (name_list_offer(&known, surface->format->name))
            return true;
    return error_set(error, "unknown format '%s'; use one of %s", excerpt_of(text).text,
                     known.names);
}

bool surface_parse_pitch(const char *text, struct surface *surface, struct error *error)
{
    return number_parse_u32(text, 1, PHYSICAL_SPAN_BYTES, &surface->pitch, error) ||
           error_at(error, "the pitch");
}

/* The x of a size follows a digit, and is not that of 0x. */
static char *times_sign(char *text)
{
    for (char *at = text; (at = strpbrk(at, "xX")); at++)
        if (at > text && !(at[-1] == '0' && (at == text + 1 || word_length(at - 2) == 0)))
            return at;
    return NULL;
}

static bool parse_size(char *text, struct surface *surface, struct error *error)
{
    char *sign = times_sign(text);
    if (!sign)
        return error_set(error, "'%s' is not a size; write it like 720x480", text);
    *sign = '\0';
    return (number_parse_u32(text, 1, PICTURE_SIDE_MAX, &surface->width, error) &&
            number_parse_u32(sign + 1, 1, PICTURE_SIDE_MAX, &surface->height, error) &&
            picture_check_size(surface->width, surface->height, error)) ||
           error_at(error, "the size");
}

bool surface_parse(const char *text, struct surface *surface, struct error *error)
{
    char copy[256], *rest = copy, *parts[PARTS_MAX] = {NULL};
    size_t count = 0;
    snprintf(copy, sizeof(copy), "%s", text);
    while (rest && count < PARTS_MAX)
        parts[count++] = strsep(&rest, ":");
    if (rest || count < 2)
        return error_set(error, "'%s' is not ADDRESS:FORMAT[:WIDTHxHEIGHT][:PITCH]",
                         excerpt_of(text).text);

    *surface = (struct surface){0};
    bool has_size = count == PARTS_MAX || (count == 3 && times_sign(parts[2]));
    const char *pitch = parts[has_size ? 3 : 2];
    return number_parse_u32(parts[0], 0, UINT32_MAX, &surface->address, error) &&
           surface_parse_format(parts[1], surface, error) &&
           (!has_size || parse_size(parts[2], surface, error)) &&
           (!pitch || surface_parse_pitch(pitch, surface, error));
}

uint32_t surface_line_bytes(const struct surface *surface)
{
    return format_line_bytes(surface->format, surface->width);
}

uint32_t surface_pitch(const struct surface *surface)
{
    uint32_t line_bytes = surface_line_bytes(surface), usual = surface->format->usual_pitch;
    if (surface->pitch)
        return surface->pitch;
    return max_u32(usual, line_bytes);
}

uint64_t surface_span_bytes(const struct surface *surface)
{
    return (uint64_t)surface_pitch(surface) * (surface->height - 1) + surface_line_bytes(surface);
}

uint8_t *surface_encode(const struct surface *surface, enum yuv_matrix matrix,
                        const struct picture *picture)
{
    struct pixel_format format = *surface->format;
    format.matrix = matrix;
    size_t line_bytes = surface_line_bytes(surface);
    uint8_t *bytes = malloc(line_bytes * picture->height);
    for (uint32_t y = 0; bytes && y < picture->height; y++)
        format.encode(&format, picture, y, bytes + y * line_bytes);
    return bytes;
}

void surface_draw(const struct surface *surface, enum yuv_matrix matrix,
                  const struct memory *memory, struct picture *picture)
{
    struct pixel_format format = *surface->format;
    format.matrix = matrix;
    uint8_t lines[2][LINE_BYTES_MAX];
    const uint8_t *const pair[2] = {lines[0], lines[1]};
    uint32_t pitch = surface_pitch(surface), line_bytes = surface_line_bytes(surface);
    for (uint32_t y = 0; y < surface->height; y++) {
        /* A last line without a partner keeps the odd line before it. */
        if (y % 2 == 0)
            memory_read(memory, surface->address + y * pitch, lines[0], line_bytes);
        if (y % 2 == 0 && (y + 1 < surface->height || y == 0))
            memory_read(memory, surface->address + (y + (surface->height > 1)) * pitch, lines[1],
                        line_bytes);
        format.decode(&format, pair, y, picture);
    }
}

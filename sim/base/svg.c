/* Writes the SVG elements that the plots share. */
#include "sim/base/svg.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/text/unicode.h"

void svg_begin(FILE *stream, int width, int height, const char *title)
{
    fprintf(stream,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" font-family=\"DejaVu Sans, Verdana, sans-serif\" "
            "font-size=\"12\" fill=\"" SVG_INK "\">\n<title>",
            width, height, width, height);
    svg_escaped(stream, title);
    fputs("</title>\n", stream);
    svg_rect(stream, 0, 0, width, height, "white", "");
}

void svg_end(FILE *stream)
{
    fputs("</svg>\n", stream);
}

void svg_escaped(FILE *stream, const char *text)
{
    while (*text) {
        uint32_t character;
        text += unicode_decode(text, &character);
        if (character < ' ')
            character = ' ';
        else if (character == 0xFFFE || character == 0xFFFF) /* XML forbids these */
            character = UNICODE_REPLACEMENT;

        char bytes[UTF8_BYTES_MAX];
        if (character < 0x80 && strchr("<>&\"'", (int)character))
            fprintf(stream, "&#%u;", character);
        else
            fwrite(bytes, 1, unicode_encode(character, bytes), stream);
    }
}

static const char *space_before(const char *attributes)
{
    return *attributes ? " " : "";
}

void svg_text(FILE *stream, double x, double y, const char *attributes, const char *format, ...)
{
    char text[2048]; /* far wider than any page */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof(text), format, arguments);
    va_end(arguments);

    fprintf(stream, "<text x=\"%.1f\" y=\"%.1f\"%s%s>", x, y, space_before(attributes), attributes);
    svg_escaped(stream, text);
    fputs("</text>\n", stream);
}

void svg_rect(FILE *stream, double x, double y, double width, double height, const char *fill,
              const char *attributes)
{
    fprintf(stream,
            "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"%s%s/>\n", x, y,
            width, height, fill, space_before(attributes), attributes);
}

void svg_line(FILE *stream, double x1, double y1, double x2, double y2, const char *stroke,
              const char *attributes)
{
    fprintf(stream, "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\"%s%s/>\n",
            x1, y1, x2, y2, stroke, space_before(attributes), attributes);
}

const char *svg_colour(size_t index)
{
    /* Okabe and Ito's palette, with grey for its yellow. */
    static const char *const palette[] = {"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                          "#56b4e9", "#d55e00", "#8c8c8c", "#000000"};
    return palette[index % COUNT_OF(palette)];
}

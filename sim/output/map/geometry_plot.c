/* Draws a geometry's tiles and memory map as SVG. */
#include "sim/output/map/geometry_plot.h"

#include <inttypes.h>
#include <string.h>

#include "sim/base/svg.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/output/map/map_panel.h"

#define PAGE_WIDTH      860
#define MARGIN          20
#define MAP_HEIGHT      300
#define CLOSE_UP_HEIGHT 192
#define CARD_HEIGHT     84
#define CARD_GAP        10

#define TITLE_CHARACTERS  84
#define TITLE_LINE_HEIGHT 20
#define SUBTITLE_HEIGHT   34

struct plot {
    FILE *stream;
    const struct geometry *geometry;
    int top; /* of the part being drawn */
};

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static uint32_t tile_count(const struct geometry *geometry)
{
    return (geometry->xn + 1) * (geometry->yn + 1);
}

/* How much of the notation goes on one line of the title; it breaks after a group. */
static int title_line_length(const char *text)
{
    int length = (int)strlen(text);
    if (length <= TITLE_CHARACTERS)
        return length;
    for (length = TITLE_CHARACTERS; length > 0; length--)
        if (strncmp(text + length - 2, ", (", 3) == 0 || length == 2)
            break;
    return length > 2 ? length : TITLE_CHARACTERS;
}

static int title_line_count(const char *text)
{
    return *text ? 1 + title_line_count(text + title_line_length(text)) : 0;
}

static void draw_title(struct plot *plot, const char *notation)
{
    for (; *notation; notation += title_line_length(notation)) {
        plot->top += TITLE_LINE_HEIGHT;
        svg_text(plot->stream, MARGIN, plot->top, SVG_BOLD_TEXT " font-size=\"15\"", "%.*s",
                 title_line_length(notation), notation);
    }
    uint64_t lines = geometry_lines(plot->geometry);
    uint32_t tiles = tile_count(plot->geometry);
    svg_text(plot->stream, MARGIN, plot->top + 20, SVG_MUTED_TEXT,
             "%" PRIu64 " bytes in %" PRIu64 " line%s and %u tile%s",
             geometry_bytes(plot->geometry), lines, plural(lines), tiles, plural(tiles));
    plot->top += SUBTITLE_HEIGHT;
}

static void draw_card(const struct plot *plot, double x, double width, bool last_row,
                      bool last_tile)
{
    const struct geometry *geometry = plot->geometry;
    FILE *stream = plot->stream;
    double y = plot->top;
    svg_rect(stream, x, y, width, CARD_HEIGHT, "none", "stroke=\"" SVG_GRID "\" rx=\"4\"");

    char tiles[40] = "The last tile", rows[40] = " of the last row";
    if (!last_tile)
        snprintf(tiles, sizeof(tiles), "The first %u tile%s (xn)", geometry->xn,
                 plural(geometry->xn));
    if (!last_row)
        snprintf(rows, sizeof(rows), " of the first %u row%s (yn)", geometry->yn,
                 plural(geometry->yn));
    svg_text(stream, x + 10, y + 20, SVG_BOLD_TEXT, "%s%s",
             tile_count(geometry) > 1 ? tiles : "One tile", geometry->yn > 0 ? rows : "");

    uint32_t lines = (last_row ? geometry->yb : geometry->ya) + 1;
    svg_text(stream, x + 10, y + 38, "", "%u line%s (%s + 1) of %u bytes (%s)", lines,
             plural(lines), last_row ? "yb" : "ya", last_tile ? geometry->xb : geometry->xa,
             last_tile ? "xb" : "xa");
    svg_text(stream, x + 10, y + 55, lines > 1 ? "" : SVG_MUTED_TEXT,
             "skip %d between lines (%s)%s", last_tile ? geometry->off1b : geometry->off1a,
             last_tile ? "off1b" : "off1a", lines > 1 ? "" : ": unused");
    int32_t off2 = last_row ? geometry->off2b : geometry->off2a;
    svg_text(stream, x + 10, y + 72, "", "skip %d after the tile's last line (%s)",
             last_tile ? geometry->off3 : off2,
             last_tile  ? "off3"
             : last_row ? "off2b"
                        : "off2a");
}

static void draw_cards(struct plot *plot)
{
    bool has_usual_tiles = plot->geometry->xn > 0;
    double width = (PAGE_WIDTH - 2 * MARGIN - CARD_GAP) / 2.0;
    for (int last_row = plot->geometry->yn == 0; last_row <= 1; last_row++) {
        if (has_usual_tiles)
            draw_card(plot, MARGIN, width, last_row, false);
        draw_card(plot, MARGIN + (has_usual_tiles ? width + CARD_GAP : 0), width, last_row, true);
        plot->top += CARD_HEIGHT + CARD_GAP;
    }
}

void geometry_plot(FILE *stream, const struct transfer *transfer)
{
    const struct geometry *geometry = &transfer->geometry;
    struct geometry_text notation = geometry_notation(geometry);
    struct memory_map whole = memory_map_of(geometry), part = memory_map_close_up(&whole);
    bool needs_close_up = tile_count(geometry) > PANEL_TILES_MAX &&
                          (part.bytes < whole.bytes || part.memory_rows < whole.memory_rows);
    struct plot plot = {stream, geometry, MARGIN / 2};
    svg_begin(stream, PAGE_WIDTH,
              plot.top + TITLE_LINE_HEIGHT * title_line_count(notation.text) + SUBTITLE_HEIGHT +
                  (geometry->yn > 0 ? 2 : 1) * (CARD_HEIGHT + CARD_GAP) + MAP_HEIGHT +
                  PANEL_FRAME_HEIGHT + (needs_close_up ? CLOSE_UP_HEIGHT + PANEL_FRAME_HEIGHT : 0),
              notation.text);
    draw_title(&plot, notation.text);
    draw_cards(&plot);

    bool numbers_tiles = tile_count(geometry) > 1 && tile_count(geometry) <= PANEL_TILES_MAX;
    map_panel_draw(stream, &(struct map_panel){"Memory, folded into", transfer, &whole,
                                               numbers_tiles, plot.top, MAP_HEIGHT});
    plot.top += MAP_HEIGHT + PANEL_FRAME_HEIGHT;
    if (needs_close_up)
        map_panel_draw(stream, &(struct map_panel){"Where it starts, close up:", transfer, &part,
                                                   true, plot.top, CLOSE_UP_HEIGHT});
    svg_end(stream);
}

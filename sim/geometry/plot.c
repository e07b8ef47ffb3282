#include "sim/geometry/plot.h"

#include <inttypes.h>
#include <string.h>

#include "sim/geometry/memory_map.h"
#include "sim/geometry/text.h"
#include "sim/io/svg.h"

#define PAGE_WIDTH  860
#define MARGIN      20
#define MAP_LEFT    120
#define MAP_WIDTH   720
#define MAP_HEIGHT  300
#define CARD_HEIGHT 84
#define CARD_GAP    10

#define TITLE_CHARACTERS   90
#define NUMBERED_TILES_MAX 200
#define TILE_COLOURS       4
#define SKIPPED_COLOUR     "#eef1f4"
#define UNTOUCHED          0xFF

#define BOLD  "font-weight=\"bold\""
#define MUTED "fill=\"" SVG_MUTED "\""
#define RIGHT MUTED " text-anchor=\"end\""

static const char *const time_shades[] = {"#c6dbef", "#a6cbe3", "#82b7da", "#5fa2d0",
                                          "#3f8ac3", "#2571b2", "#11579b", "#083d7c"};

struct plot {
    FILE *stream;
    const struct geometry *geometry;
    uint32_t address;
    struct memory_map map;
    double top;         /* of the part being drawn */
    bool numbers_tiles; /* else cells are shaded by when they are moved */
    uint8_t colours[MAP_ROWS_MAX][MAP_COLUMNS_MAX];
    struct label {
        int column, row;   /* of the tile's first cell */
        int columns, rows; /* how far the tile runs from there */
    } labels[NUMBERED_TILES_MAX];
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
        plot->top += 20;
        svg_text(plot->stream, MARGIN, plot->top, BOLD " font-size=\"15\"", "%.*s",
                 title_line_length(notation), notation);
    }
    uint64_t lines = geometry_lines(plot->geometry);
    uint32_t tiles = tile_count(plot->geometry);
    svg_text(plot->stream, MARGIN, plot->top + 20, MUTED,
             "%" PRIu64 " bytes in %" PRIu64 " line%s and %u tile%s",
             geometry_bytes(plot->geometry), lines, plural(lines), tiles, plural(tiles));
    plot->top += 34;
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
    svg_text(stream, x + 10, y + 20, BOLD, "%s%s", tile_count(geometry) > 1 ? tiles : "One tile",
             geometry->yn > 0 ? rows : "");

    uint32_t lines = (last_row ? geometry->yb : geometry->ya) + 1;
    svg_text(stream, x + 10, y + 38, "", "%u line%s (%s + 1) of %u bytes (%s)", lines,
             plural(lines), last_row ? "yb" : "ya", last_tile ? geometry->xb : geometry->xa,
             last_tile ? "xb" : "xa");
    svg_text(stream, x + 10, y + 55, lines > 1 ? "" : MUTED, "skip %d between lines (%s)%s",
             last_tile ? geometry->off1b : geometry->off1a, last_tile ? "off1b" : "off1a",
             lines > 1 ? "" : ": unused");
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

static uint8_t shade_of(const struct geometry *geometry, const uint32_t place[AXIS_COUNT])
{
    uint64_t usual = geometry->ya + 1,
             own = place[AXIS_ROW] == geometry->yn ? geometry->yb + 1 : usual;
    uint64_t line =
        place[AXIS_ROW] * usual * (geometry->xn + 1) + place[AXIS_TILE] * own + place[AXIS_LINE];
    return (uint8_t)(line * COUNT_OF(time_shades) / geometry_lines(geometry));
}

static void extend_label(struct label *label, int column, int row)
{
    if (label->columns == 0)
        *label = (struct label){column, row, 1, 1};
    else if (row == label->row && column == label->column + label->columns)
        label->columns++;
    else if (column == label->column && row == label->row + label->rows)
        label->rows++;
}

static void colour_cells(struct plot *plot)
{
    uint32_t place[AXIS_COUNT] = {0};
    memset(plot->colours, UNTOUCHED, sizeof(plot->colours));
    for (int row = 0; row < plot->map.rows; row++) {
        for (int column = 0; column < plot->map.columns; column++) {
            if (!memory_map_cell(&plot->map, column, row, place))
                continue;
            uint32_t tile = place[AXIS_TILE], tile_row = place[AXIS_ROW];
            plot->colours[row][column] = plot->numbers_tiles
                                             ? (uint8_t)(tile % 2 + tile_row % 2 * 2)
                                             : shade_of(plot->geometry, place);
            if (plot->numbers_tiles)
                extend_label(&plot->labels[tile_row * (plot->geometry->xn + 1) + tile], column,
                             row);
        }
    }
}

/* One path, in cells, with a rectangle for each run in each band of equal rows. */
static void draw_colour(const struct plot *plot, uint8_t colour, const char *fill)
{
    fprintf(plot->stream, "<path fill=\"%s\" d=\"M0 0", fill);
    for (int row = 0, rows; row < plot->map.rows; row += rows) {
        const uint8_t *cells = plot->colours[row];
        for (rows = 1; row + rows < plot->map.rows; rows++)
            if (memcmp(cells, plot->colours[row + rows], MAP_COLUMNS_MAX) != 0)
                break;
        for (int column = 0, run; column < plot->map.columns; column += run) {
            for (run = 1; column + run < plot->map.columns && cells[column + run] == cells[column];)
                run++;
            if (cells[column] == colour)
                fprintf(plot->stream, "M%d %dh%dv%dh-%dz", column, row, run, rows, run);
        }
    }
    fputs("\"/>\n", plot->stream);
}

static void draw_cells(const struct plot *plot)
{
    double cell_width = (double)MAP_WIDTH / plot->map.columns;
    double cell_height = (double)MAP_HEIGHT / plot->map.rows;
    svg_rect(plot->stream, MAP_LEFT, plot->top, MAP_WIDTH, MAP_HEIGHT, SKIPPED_COLOUR, "");
    fprintf(
        plot->stream,
        "<g transform=\"translate(%d %.1f) scale(%.4f %.4f)\" shape-rendering=\"crispEdges\"%s>\n",
        MAP_LEFT, plot->top, cell_width, cell_height,
        plot->numbers_tiles ? " opacity=\"0.6\"" : "");
    size_t colours = plot->numbers_tiles ? TILE_COLOURS : COUNT_OF(time_shades);
    for (size_t i = 0; i < colours; i++)
        draw_colour(plot, (uint8_t)i, plot->numbers_tiles ? svg_colour(i) : time_shades[i]);
    fputs("</g>\n", plot->stream);

    for (uint32_t tile = 0; plot->numbers_tiles && tile < tile_count(plot->geometry); tile++) {
        const struct label *label = &plot->labels[tile];
        double width = label->columns * cell_width, height = label->rows * cell_height;
        if (width >= 8 * snprintf(NULL, 0, "%u", tile + 1) && height >= 11)
            svg_text(plot->stream, MAP_LEFT + label->column * cell_width + width / 2,
                     plot->top + label->row * cell_height + height / 2 + 4,
                     "text-anchor=\"middle\"", "%u", tile + 1);
    }
}

static void draw_dot(FILE *stream, double x, double y, bool is_filled)
{
    fprintf(stream,
            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"%s\" stroke=\"" SVG_ALERT
            "\" stroke-width=\"2\"/>\n",
            x, y, is_filled ? SVG_ALERT : "white");
}

static void mark_byte(const struct plot *plot, int64_t offset, bool is_filled)
{
    const struct memory_map *map = &plot->map;
    int64_t column = (offset - map->extent.low) % map->pitch;
    int64_t row = (offset - map->extent.low) / map->pitch;
    draw_dot(plot->stream, MAP_LEFT + ((double)column + 0.5) * MAP_WIDTH / (double)map->pitch,
             plot->top + ((double)row + 0.5) * MAP_HEIGHT / (double)map->memory_rows, is_filled);
}

static void draw_map(struct plot *plot)
{
    const struct memory_map *map = &plot->map;
    svg_text(plot->stream, MAP_LEFT, plot->top + 16, BOLD,
             "Memory, folded into %" PRId64 " row%s of %" PRId64 " bytes", map->memory_rows,
             plural((uint64_t)map->memory_rows), map->pitch);
    plot->top += 28;
    draw_cells(plot);

    const struct lattice *last = &map->lattices.items[map->lattices.count - 1];
    int64_t last_byte = last->start + last->bytes - 1;
    for (enum axis axis = 0; axis < AXIS_COUNT; axis++)
        last_byte += (last->axes[axis].count - 1) * last->axes[axis].stride;
    mark_byte(plot, last_byte, false);
    mark_byte(plot, map->lattices.items[0].start, true);

    int64_t low = plot->address + map->extent.low;
    svg_text(plot->stream, MAP_LEFT - 10, plot->top + 10, RIGHT, "0x%08x", (uint32_t)low);
    if (map->memory_rows > 1)
        svg_text(plot->stream, MAP_LEFT - 10, plot->top + MAP_HEIGHT, RIGHT, "0x%08x",
                 (uint32_t)(low + (map->memory_rows - 1) * map->pitch));
    plot->top += MAP_HEIGHT;
}

static void draw_legend(const struct plot *plot)
{
    FILE *stream = plot->stream;
    double y = plot->top + 26;
    draw_dot(stream, MAP_LEFT + 5, y - 4, true);
    svg_text(stream, MAP_LEFT + 16, y, "", "first byte");
    draw_dot(stream, MAP_LEFT + 105, y - 4, false);
    svg_text(stream, MAP_LEFT + 116, y, "", "last byte");
    svg_rect(stream, MAP_LEFT + 196, y - 10, 12, 12, SKIPPED_COLOUR, "stroke=\"" SVG_GRID "\"");
    svg_text(stream, MAP_LEFT + 214, y, "", "skipped");

    size_t swatches = plot->numbers_tiles ? TILE_COLOURS : COUNT_OF(time_shades);
    for (size_t i = 0; i < swatches; i++)
        svg_rect(stream, MAP_LEFT + 290 + 12 * (double)i, y - 10, 12, 12,
                 plot->numbers_tiles ? svg_colour(i) : time_shades[i],
                 plot->numbers_tiles ? "opacity=\"0.6\"" : "");
    svg_text(stream, MAP_LEFT + 296 + 12 * (double)swatches, y, "", "%s",
             plot->numbers_tiles ? "tiles, numbered in the order that they move"
                                 : "moved first (light) to last (dark)");
    if (plot->map.columns < plot->map.pitch || plot->map.rows < plot->map.memory_rows)
        svg_text(stream, MAP_LEFT, y + 20, MUTED,
                 "The map has %d by %d cells; a skip smaller than a cell does not show.",
                 plot->map.columns, plot->map.rows);
}

void geometry_plot(FILE *stream, const struct transfer *transfer)
{
    const struct geometry *geometry = &transfer->geometry;
    struct geometry_text notation = geometry_notation(geometry);
    struct plot plot = {
        .stream = stream,
        .geometry = geometry,
        .address = transfer->address,
        .map = memory_map_of(geometry),
        .top = 10,
        .numbers_tiles = tile_count(geometry) > 1 && tile_count(geometry) <= NUMBERED_TILES_MAX,
    };
    colour_cells(&plot);

    int card_rows = geometry->yn > 0 ? 2 : 1;
    svg_begin(stream, PAGE_WIDTH,
              20 * title_line_count(notation.text) + card_rows * (CARD_HEIGHT + CARD_GAP) +
                  MAP_HEIGHT + 132,
              notation.text);
    draw_title(&plot, notation.text);
    draw_cards(&plot);
    draw_map(&plot);
    draw_legend(&plot);
    svg_end(stream);
}

/* Draws one memory map as SVG. */
#include "sim/output/map/map_panel.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/svg.h"

#define MAP_LEFT       120
#define MAP_WIDTH      720
#define HEADING_HEIGHT 28

#define TILE_COLOURS   4
#define SKIPPED_COLOUR "#eef1f4"
#define REPEAT_COLOUR  "#8a1c24"
#define TILE_OPACITY   "opacity=\"0.6\""
#define REPEATED       0xFE
#define UNTOUCHED      0xFF

static const char *const time_shades[] = {"#c6dbef", "#a6cbe3", "#82b7da", "#5fa2d0",
                                          "#3f8ac3", "#2571b2", "#11579b", "#083d7c"};

struct drawing {
    FILE *stream;
    const struct map_panel *panel;
    const struct memory_map *map;
    double top; /* of the map itself */
    uint8_t colours[MAP_ROWS_MAX][MAP_COLUMNS_MAX];
    bool has_repeats;
    struct label {
        uint32_t tile;
        int column, row;   /* of the tile's first cell */
        int columns, rows; /* how far the tile runs from there */
    } labels[PANEL_TILES_MAX];
    size_t label_count;
};

static uint8_t shade_of(const struct geometry *geometry, const uint32_t place[AXIS_COUNT])
{
    uint64_t usual = geometry->ya + 1;
    uint64_t own = place[AXIS_ROW] == geometry->yn ? geometry->yb + 1 : usual;
    uint64_t line =
        place[AXIS_ROW] * usual * (geometry->xn + 1) + place[AXIS_TILE] * own + place[AXIS_LINE];
    return (uint8_t)(line * COUNT_OF(time_shades) / geometry_lines(geometry));
}

static void extend_label(struct drawing *drawing, uint32_t tile, int column, int row)
{
    struct label *label = drawing->labels, *end = label + drawing->label_count;
    while (label < end && label->tile != tile)
        label++;
    if (label == end) {
        if (drawing->label_count < PANEL_TILES_MAX)
            drawing->labels[drawing->label_count++] = (struct label){tile, column, row, 1, 1};
    } else if (row == label->row && column == label->column + label->columns) {
        label->columns++;
    } else if (column == label->column && row == label->row + label->rows) {
        label->rows++;
    }
}

static uint8_t colour_cell(struct drawing *drawing, int column, int row, uint32_t place[AXIS_COUNT])
{
    const struct geometry *geometry = &drawing->panel->transfer->geometry;
    enum cell_use use = memory_map_cell(drawing->map, column, row, place);
    drawing->has_repeats |= use == CELL_REPEATED;
    if (use != CELL_MOVED)
        return use == CELL_SKIPPED ? UNTOUCHED : REPEATED;
    if (!drawing->panel->numbers_tiles)
        return shade_of(geometry, place);
    extend_label(drawing, place[AXIS_ROW] * (geometry->xn + 1) + place[AXIS_TILE], column, row);
    return (uint8_t)(place[AXIS_TILE] % 2 + place[AXIS_ROW] % 2 * 2);
}

static size_t colour_count(const struct drawing *drawing)
{
    return drawing->panel->numbers_tiles ? TILE_COLOURS : COUNT_OF(time_shades);
}

static const char *fill_of(const struct drawing *drawing, size_t colour)
{
    return drawing->panel->numbers_tiles ? svg_colour(colour) : time_shades[colour];
}

static const char *opacity_of(const struct drawing *drawing)
{
    return drawing->panel->numbers_tiles ? TILE_OPACITY : "";
}

/* One path, in cells, with a rectangle for each run in each band of equal rows. */
static void draw_colour(const struct drawing *drawing, uint8_t colour, const char *fill,
                        const char *attributes)
{
    const struct memory_map *map = drawing->map;
    fprintf(drawing->stream, "<path fill=\"%s\" %s d=\"M0 0", fill, attributes);
    for (int row = 0, rows; row < map->rows; row += rows) {
        const uint8_t *cells = drawing->colours[row];
        for (rows = 1; row + rows < map->rows; rows++)
            if (memcmp(cells, drawing->colours[row + rows], MAP_COLUMNS_MAX) != 0)
                break;
        for (int column = 0, run; column < map->columns; column += run) {
            for (run = 1; column + run < map->columns && cells[column + run] == cells[column];)
                run++;
            if (cells[column] == colour)
                fprintf(drawing->stream, "M%d %dh%dv%dh-%dz", column, row, run, rows, run);
        }
    }
    fputs("\"/>\n", drawing->stream);
}

static void draw_cells(const struct drawing *drawing)
{
    FILE *stream = drawing->stream;
    double cell_width = (double)MAP_WIDTH / drawing->map->columns;
    double cell_height = (double)drawing->panel->map_height / drawing->map->rows;
    svg_rect(stream, MAP_LEFT, drawing->top, MAP_WIDTH, drawing->panel->map_height, SKIPPED_COLOUR,
             "");
    fprintf(stream,
            "<g transform=\"translate(%d %.1f) scale(%.4f %.4f)\" "
            "shape-rendering=\"crispEdges\">\n",
            MAP_LEFT, drawing->top, cell_width, cell_height);
    for (size_t i = 0; i < colour_count(drawing); i++)
        draw_colour(drawing, (uint8_t)i, fill_of(drawing, i), opacity_of(drawing));
    draw_colour(drawing, REPEATED, REPEAT_COLOUR, "");
    fputs("</g>\n", stream);

    for (size_t i = 0; i < drawing->label_count; i++) {
        const struct label *label = &drawing->labels[i];
        double width = label->columns * cell_width, height = label->rows * cell_height;
        if (width >= 8 * snprintf(NULL, 0, "%u", label->tile) && height >= 11)
            svg_text(stream, MAP_LEFT + label->column * cell_width + width / 2,
                     drawing->top + label->row * cell_height + height / 2 + 4,
                     "text-anchor=\"middle\"", "%u", label->tile + 1);
    }
}

static void draw_dot(FILE *stream, double x, double y, bool is_filled)
{
    fprintf(stream,
            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"%s\" stroke=\"" SVG_ALERT
            "\" stroke-width=\"2\"/>\n",
            x, y, is_filled ? SVG_ALERT : "white");
}

static void mark_byte(const struct drawing *drawing, int64_t offset, bool is_filled)
{
    const struct memory_map *map = drawing->map;
    int64_t column = (offset - map->origin) % map->pitch, row = (offset - map->origin) / map->pitch;
    if (offset < map->origin || column >= map->bytes || row >= map->memory_rows)
        return;
    draw_dot(drawing->stream, MAP_LEFT + ((double)column + 0.5) * MAP_WIDTH / (double)map->bytes,
             drawing->top +
                 ((double)row + 0.5) * drawing->panel->map_height / (double)map->memory_rows,
             is_filled);
}

/* Before any wrap, as the text gives them. */
static void draw_address(const struct drawing *drawing, int64_t memory_row, double y)
{
    int64_t address =
        drawing->panel->transfer->address + drawing->map->origin + memory_row * drawing->map->pitch;
    svg_text(drawing->stream, MAP_LEFT - 10, y,
             llabs(address) > UINT32_MAX ? SVG_MUTED_TEXT " text-anchor=\"end\" font-size=\"9\""
                                         : SVG_MUTED_TEXT " text-anchor=\"end\"",
             "%s0x%08" PRIx64, address < 0 ? "-" : "", (uint64_t)llabs(address));
}

static void draw_legend(const struct drawing *drawing, double y)
{
    FILE *stream = drawing->stream;
    const struct memory_map *map = drawing->map;
    draw_dot(stream, MAP_LEFT + 5, y - 4, true);
    svg_text(stream, MAP_LEFT + 16, y, "", "first byte");
    draw_dot(stream, MAP_LEFT + 97, y - 4, false);
    svg_text(stream, MAP_LEFT + 108, y, "", "last byte");
    svg_rect(stream, MAP_LEFT + 180, y - 10, 12, 12, SKIPPED_COLOUR, "stroke=\"" SVG_GRID "\"");
    svg_text(stream, MAP_LEFT + 198, y, "", "skipped");

    double x = MAP_LEFT + 266;
    for (size_t i = 0; i < colour_count(drawing); i++)
        svg_rect(stream, x + 12 * (double)i, y - 10, 12, 12, fill_of(drawing, i),
                 opacity_of(drawing));
    svg_text(stream, x + 6 + 12 * (double)colour_count(drawing), y, "", "%s",
             drawing->panel->numbers_tiles ? "tiles, numbered as they move"
                                           : "moved first to last");
    if (drawing->has_repeats) {
        svg_rect(stream, MAP_LEFT + 560, y - 10, 12, 12, REPEAT_COLOUR, "");
        svg_text(stream, MAP_LEFT + 578, y, "", "moved more than once");
    }
    if (map->columns < map->bytes || map->rows < map->memory_rows)
        svg_text(stream, MAP_LEFT, y + 20, SVG_MUTED_TEXT,
                 "The map has %d by %d cells; anything smaller than a cell may not show.",
                 map->columns, map->rows);
}

void map_panel_draw(FILE *stream, const struct map_panel *panel)
{
    const struct memory_map *map = panel->map;
    struct drawing drawing = {
        .stream = stream, .panel = panel, .map = map, .top = panel->top + HEADING_HEIGHT};
    uint32_t place[AXIS_COUNT] = {0};
    for (int row = 0; row < map->rows; row++)
        for (int column = 0; column < map->columns; column++)
            drawing.colours[row][column] = colour_cell(&drawing, column, row, place);

    svg_text(stream, MAP_LEFT, panel->top + 16, SVG_BOLD_TEXT,
             "%s %" PRId64 " row%s of %" PRId64 " bytes", panel->heading, map->memory_rows,
             map->memory_rows == 1 ? "" : "s", map->bytes);
    draw_cells(&drawing);
    mark_byte(&drawing, map->last_byte, false);
    mark_byte(&drawing, map->first_byte, true);
    draw_address(&drawing, 0, drawing.top + 10);
    if (map->memory_rows > 1)
        draw_address(&drawing, map->memory_rows - 1, drawing.top + panel->map_height);
    draw_legend(&drawing, drawing.top + panel->map_height + 26);
}

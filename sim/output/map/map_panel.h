/* One memory map in a plot, with its addresses and its legend. */
#pragma once

#include <stdio.h>

#include "sim/output/map/memory_map.h"

#define PANEL_TILES_MAX    200 /* that can be numbered */
#define PANEL_FRAME_HEIGHT 84  /* the heading and the legend */

struct map_panel {
    const char *heading;
    const struct transfer *transfer;
    const struct memory_map *map;
    bool numbers_tiles; /* else cells are shaded by when they are moved */
    int top, map_height;
};

void map_panel_draw(FILE *stream, const struct map_panel *panel);

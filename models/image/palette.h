/* The overlay's palette indexes that have a colour here (assumed). Any other is a grey. */
#pragma once

enum palette_index {
    PALETTE_CLEAR = 0,
    PALETTE_WHITE = 1,
    PALETTE_BLACK = 2,
    PALETTE_RED = 8,
    PALETTE_BLUE = 11,
};

#define OVERLAY_PITCH 960

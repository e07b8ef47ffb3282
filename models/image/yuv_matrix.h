/* The standards by which a camera turns red, green and blue into Y, U and V. */
#pragma once

enum yuv_matrix {
    YUV_REC601,
    YUV_REC709,
};

/* Pictures as PNG files. Samples are taken as they are, with no gamma or colour profile. */
#pragma once

#include <stdio.h>

#include "models/image/picture.h"
#include "sim/base/error.h"

/* Any kind of PNG. The caller frees it. NULL on failure. */
struct picture *png_file_read(const char *path, struct error *error);
/* In the smallest kind that loses nothing. A failed write shows in the stream's error flag. */
bool png_file_write(FILE *stream, const struct picture *picture, struct error *error);
/* Refuses a size past the limits. */
bool picture_check_size(uint32_t width, uint32_t height, struct error *error);

/* A picture of a geometry: its kinds of tile, and where they lie in memory. */
#pragma once

#include <stdio.h>

#include "models/edmac/geometry.h"

/* Writes an SVG document. Its size and cost do not grow with the number of lines. */
void geometry_plot(FILE *stream, const struct transfer *transfer);

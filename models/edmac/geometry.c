/* Counts the bytes and the lines of a geometry. */
#include "models/edmac/geometry.h"

static uint64_t lines_per_column(const struct geometry *geometry)
{
    return (uint64_t)geometry->yn * (geometry->ya + 1) + geometry->yb + 1;
}

uint64_t geometry_bytes(const struct geometry *geometry)
{
    return ((uint64_t)geometry->xn * geometry->xa + geometry->xb) * lines_per_column(geometry);
}

uint64_t geometry_lines(const struct geometry *geometry)
{
    return (geometry->xn + 1) * lines_per_column(geometry);
}

/* The measurement in one row of a table. */
#pragma once

#include "models/camera.h"
#include "sim/input/measurement/columns.h"
#include "sim/input/measurement/measurement.h"

/* A table that is being read. */
struct table {
    const char *file;
    const struct camera *camera;
    struct warnings *warnings;
    struct columns columns;
    struct csv_row row;
};

/* Fills in what the known columns give. An error names the column, but not the line. */
bool measurement_row_parse(const struct table *table, struct measurement *measurement,
                           struct error *error);

/* The heading row of a table of measurements. */
#pragma once

#include "sim/base/text/csv.h"
#include "sim/base/warnings.h"

enum measurement_column {
    COLUMN_READ,
    COLUMN_WRITE,
    COLUMN_MODE,
    COLUMN_TIME_US,
    COLUMN_MB_PER_S,
    COLUMN_KIND,
    COLUMN_TOLERANCE,
    COLUMN_READ_ADDRESS,
    COLUMN_WRITE_ADDRESS,
    COLUMN_NOTE, /* any other */
};

extern const char *const measurement_column_names[COLUMN_NOTE];

/* A zeroed one is empty. */
struct columns {
    struct csv_row heading;
    char separator;
    enum measurement_column of_cell[CSV_CELLS_MAX];
};

/* Reads up to the heading row, past any titles. Destroy the heading even if this fails. */
bool columns_read(struct columns *columns, struct text_reader *reader, struct warnings *warnings,
                  struct error *error);
/* Whether the row is the heading again, as in two files that were joined. */
bool columns_repeated_in(const struct columns *columns, const struct csv_row *row);
/* "" if there is no such column, or the cell holds a placeholder such as "-". */
const char *columns_cell(const struct columns *columns, const struct csv_row *row,
                         enum measurement_column column);

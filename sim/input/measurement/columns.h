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
    bool is_doubted[CSV_CELLS_MAX]; /* a note that has had a warning */
};

/* Reads up to the heading row, past any titles. Destroy the heading even if this fails. */
bool columns_read(struct columns *columns, struct text_reader *reader, struct warnings *warnings,
                  struct error *error);
/* Whether a line is a whole heading. */
bool columns_are_named_in(const char *text);
/* If the row is a whole heading, as where two files were joined, it swaps with the one in use. */
bool columns_renew(struct columns *columns, struct csv_row *row, const char *file,
                   struct warnings *warnings);

bool columns_have(const struct columns *columns, enum measurement_column column);
/* Whether the cell is empty, or holds a placeholder such as "-". */
bool columns_is_blank(const char *cell);
/* "" if there is no such column, or the cell is blank. */
const char *columns_cell(const struct columns *columns, const struct csv_row *row,
                         enum measurement_column column);

/* The rows of a CSV file, as spreadsheets save them. */
#pragma once

#include "sim/base/text/text_reader.h"

#define CSV_CELLS_MAX 256

/* A zeroed one is empty. Cells have no quotes or spaces round them. */
struct csv_row {
    char *cells[CSV_CELLS_MAX];
    size_t count; /* without the empty cells at the end */
    unsigned line;
    char *storage;
};

enum csv_status {
    CSV_ROW,
    CSV_OPEN_QUOTE, /* the last cell goes on in the next line */
    CSV_ERROR,
};

/* Replaces the row's cells with those of `text`. */
enum csv_status csv_split(struct csv_row *row, const char *text, char separator,
                          struct error *error);
/* The next row, which may take several lines. An error names the file and the line. */
enum text_status csv_read(struct csv_row *row, struct text_reader *reader, char separator,
                          struct error *error);
void csv_row_destroy(struct csv_row *row);

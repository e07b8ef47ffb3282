/* Finds the heading row, the separator, and what each column holds. */
#include "sim/input/measurement/columns.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "sim/base/suggest.h"
#include "sim/base/text/expression.h"

#define TITLE_LINES_MAX 100
#define NAME_SIZE       32

const char *const measurement_column_names[] = {
    "read",         "write",         "mode", "time_us", "mb_per_s", "kind", "tolerance_percent",
    "read_address", "write_address",
};

/* The lower-case letters and digits alone, so that "Time (us)" is "time_us". */
static void bare_name(const char *heading, char name[NAME_SIZE])
{
    size_t length = 0;

    for (const char *at = heading; *at && length + 1 < NAME_SIZE; at++) {
        if (strncmp(at, "\u00B5", 2) == 0 || strncmp(at, "\u03BC", 2) == 0)
            name[length++] = 'u';
        else if (isalnum((unsigned char)*at) && (unsigned char)*at < 0x80)
            name[length++] = (char)tolower((unsigned char)*at);
    }
    name[length] = '\0';
}

static enum measurement_column column_named(const char *heading)
{
    char name[NAME_SIZE], known[NAME_SIZE];

    bare_name(heading, name);
    if (strcmp(name, "mbs") == 0)
        return COLUMN_MB_PER_S;
    if (strcmp(name, "tolerance") == 0)
        return COLUMN_TOLERANCE;
    for (enum measurement_column column = 0; column < COLUMN_NOTE; column++) {
        bare_name(measurement_column_names[column], known);
        if (strcmp(name, known) == 0)
            return column;
    }
    return COLUMN_NOTE;
}

static size_t count_of(const struct columns *columns, enum measurement_column column)
{
    size_t count = 0;

    for (size_t i = 0; i < columns->heading.count; i++)
        count += columns->of_cell[i] == column;
    return count;
}

/* A heading names two known columns or more; a title may well hold the word "write". */
static bool take_heading(struct columns *columns, const char *text)
{
    struct error unused;

    for (const char *separator = ",;\t|"; *separator; separator++) {
        if (csv_split(&columns->heading, text, *separator, &unused) != CSV_ROW)
            continue;
        for (size_t i = 0; i < columns->heading.count; i++)
            columns->of_cell[i] = column_named(columns->heading.cells[i]);
        columns->separator = *separator;
        if (columns->heading.count >= count_of(columns, COLUMN_NOTE) + 2)
            return true;
    }
    return false;
}

static bool check_columns(const struct columns *columns, struct error *error)
{
    for (enum measurement_column column = 0; column < COLUMN_NOTE; column++)
        if (count_of(columns, column) > 1)
            return error_set(error, "there are two columns '%s'; keep one",
                             measurement_column_names[column]);
    if (count_of(columns, COLUMN_READ) + count_of(columns, COLUMN_WRITE) == 0)
        return error_set(error, "there is no column 'read' or 'write'; add one with the geometry");
    if (count_of(columns, COLUMN_MODE) == 0)
        return error_set(error, "there is no column 'mode'; add one with the bytes per transfer");
    if (count_of(columns, COLUMN_TIME_US) + count_of(columns, COLUMN_MB_PER_S) == 0)
        return error_set(error, "there is no column 'time_us' or 'mb_per_s'; add one with what "
                                "was measured, in that unit");
    return true;
}

static void warn_of_slips(const struct columns *columns, const char *file,
                          struct warnings *warnings)
{
    for (size_t i = 0; i < columns->heading.count; i++) {
        struct suggestion suggestion = {.typed = columns->heading.cells[i]};
        for (enum measurement_column column = 0; column < COLUMN_NOTE; column++)
            if (columns->of_cell[i] == COLUMN_NOTE && count_of(columns, column) == 0)
                suggestion_offer(&suggestion, measurement_column_names[column]);
        if (suggestion.best)
            warnings_add(warnings, "unknown-column",
                         "%s:%u: the column '%s' is kept as a note; did you mean %s?", file,
                         columns->heading.line, excerpt_of(suggestion.typed).text, suggestion.best);
    }
}

bool columns_read(struct columns *columns, struct text_reader *reader, struct warnings *warnings,
                  struct error *error)
{
    const char *file = text_reader_name(reader);
    struct text_line line;
    enum text_status status;

    while ((status = text_reader_next(reader, &line, error)) == TEXT_LINE &&
           line.number <= TITLE_LINES_MAX) {
        if (!take_heading(columns, line.text))
            continue;
        columns->heading.line = (unsigned)line.number;
        warn_of_slips(columns, file, warnings);
        return check_columns(columns, error) ||
               error_at(error, "%s:%u", file, columns->heading.line);
    }
    return status != TEXT_ERROR &&
           error_set(error,
                     "%s has no heading row in its first %d lines; start it with one such as: "
                     "read,write,mode,time_us",
                     file, TITLE_LINES_MAX);
}

bool columns_repeated_in(const struct columns *columns, const struct csv_row *row)
{
    for (size_t i = 0; i < columns->heading.count; i++)
        if (i >= row->count || column_named(row->cells[i]) != columns->of_cell[i])
            return false;
    return true;
}

const char *columns_cell(const struct columns *columns, const struct csv_row *row,
                         enum measurement_column column)
{
    static const char *const placeholders[] = {"-", "\u2013", "n/a", "na", "none", "null", "nan"};

    for (size_t i = 0; i < row->count && i < columns->heading.count; i++) {
        if (columns->of_cell[i] != column)
            continue;
        for (size_t p = 0; p < COUNT_OF(placeholders); p++)
            if (strcasecmp(row->cells[i], placeholders[p]) == 0)
                return "";
        return row->cells[i];
    }
    return "";
}

/* Finds the heading row, the separator, and what each column holds. */
#include "sim/input/measurement/columns.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "models/min_max.h"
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

static size_t count_of(const struct csv_row *heading, enum measurement_column column)
{
    size_t count = 0;

    for (size_t i = 0; i < heading->count; i++)
        count += column_named(heading->cells[i]) == column;
    return count;
}

/* A heading names two known columns or more; a title may well hold the word "write". */
static bool may_be_heading(const struct csv_row *row)
{
    return row->count >= count_of(row, COLUMN_NOTE) + 2;
}

/* Gives the separator with which the text may be a heading, or 0. */
static char split_heading(struct csv_row *heading, const char *text)
{
    struct error unused;

    for (const char *separator = ",;\t|"; *separator; separator++)
        if (csv_split(heading, text, *separator, &unused) == CSV_ROW && may_be_heading(heading))
            return *separator;
    return '\0';
}

static bool check_heading(const struct csv_row *heading, struct error *error)
{
    for (enum measurement_column column = 0; column < COLUMN_NOTE; column++)
        if (count_of(heading, column) > 1)
            return error_set(error, "there are two columns '%s'; keep one",
                             measurement_column_names[column]);
    if (count_of(heading, COLUMN_READ) + count_of(heading, COLUMN_WRITE) == 0)
        return error_set(error, "there is no column 'read' or 'write'; add one with the geometry");
    if (count_of(heading, COLUMN_MODE) == 0)
        return error_set(error, "there is no column 'mode'; add one with 2, 4, 8 or 16");
    if (count_of(heading, COLUMN_TIME_US) + count_of(heading, COLUMN_MB_PER_S) == 0)
        return error_set(error, "there is no column 'time_us' or 'mb_per_s'; add one with what "
                                "was measured, in that unit");
    return true;
}

/* "Read geometry" or "read_addr". */
static bool starts_alike(const char *heading, const char *name)
{
    char typed[NAME_SIZE], known[NAME_SIZE];

    bare_name(heading, typed);
    bare_name(name, known);
    size_t length = min_size(strlen(typed), strlen(known));
    return length >= strlen("read") && strncmp(typed, known, length) == 0;
}

/* The absent column that a note's heading may have been meant as, or NULL. */
static const char *column_meant(const struct columns *columns, const char *heading)
{
    struct suggestion suggestion = {.typed = heading};
    const char *alike = NULL;

    for (enum measurement_column column = 0; column < COLUMN_NOTE; column++) {
        if (columns_have(columns, column))
            continue;
        suggestion_offer(&suggestion, measurement_column_names[column]);
        if (!alike && starts_alike(heading, measurement_column_names[column]))
            alike = measurement_column_names[column];
    }
    return suggestion.best ? suggestion.best : alike;
}

static void name_columns(struct columns *columns, const char *file, struct warnings *warnings)
{
    const struct csv_row *heading = &columns->heading;

    for (size_t i = 0; i < heading->count; i++)
        columns->of_cell[i] = column_named(heading->cells[i]);
    for (size_t i = 0; i < heading->count; i++) {
        const char *meant =
            columns->of_cell[i] == COLUMN_NOTE ? column_meant(columns, heading->cells[i]) : NULL;
        columns->is_doubted[i] = meant;
        if (meant)
            warnings_add(warnings, "unknown-column",
                         "%s:%u: the column '%s' is kept as a note; did you mean %s?", file,
                         heading->line, excerpt_of(heading->cells[i]).text, meant);
    }
}

/* A title may look like a heading that lacks a column, so that is refused only if none follows. */
bool columns_read(struct columns *columns, struct text_reader *reader, struct warnings *warnings,
                  struct error *error)
{
    const char *file = text_reader_name(reader);
    struct text_line line;
    enum text_status status;
    struct error refusal;

    error_format(&refusal,
                 "%s is no activity log, and has no heading row in its first %d lines. Start a "
                 "table with one such as: read,write,mode,time_us",
                 file, TITLE_LINES_MAX);
    while ((status = text_reader_next(reader, &line, error)) == TEXT_LINE &&
           line.number <= TITLE_LINES_MAX) {
        columns->separator = split_heading(&columns->heading, line.text);
        columns->heading.line = (unsigned)line.number;
        if (!columns->separator)
            continue;
        if (check_heading(&columns->heading, &refusal)) {
            name_columns(columns, file, warnings);
            return true;
        }
        error_prepend(&refusal, "%s:%u", file, columns->heading.line);
    }
    if (status != TEXT_ERROR)
        *error = refusal;
    return false;
}

bool columns_are_named_in(const char *text)
{
    struct csv_row heading = {0};
    struct error unused;
    bool named = strcasestr(text, measurement_column_names[COLUMN_MODE]) &&
                 split_heading(&heading, text) && check_heading(&heading, &unused);

    csv_row_destroy(&heading);
    return named;
}

bool columns_renew(struct columns *columns, struct csv_row *row, const char *file,
                   struct warnings *warnings)
{
    struct csv_row old = columns->heading;
    struct error unused;

    if (!may_be_heading(row) || !check_heading(row, &unused))
        return false;
    columns->heading = *row;
    *row = old;
    name_columns(columns, file, warnings);
    return true;
}

bool columns_have(const struct columns *columns, enum measurement_column column)
{
    for (size_t i = 0; i < columns->heading.count; i++)
        if (columns->of_cell[i] == column)
            return true;
    return false;
}

/* Markdown makes its rules and fences of dashes, colons and backticks. */
bool columns_is_blank(const char *cell)
{
    static const char *const placeholders[] = {"\u2013", "n/a", "na", "none", "null", "nan"};

    for (size_t i = 0; i < COUNT_OF(placeholders); i++)
        if (strcasecmp(cell, placeholders[i]) == 0)
            return true;
    return !cell[strspn(cell, "-:`")];
}

const char *columns_cell(const struct columns *columns, const struct csv_row *row,
                         enum measurement_column column)
{
    for (size_t i = 0; i < row->count && i < columns->heading.count; i++)
        if (columns->of_cell[i] == column)
            return columns_is_blank(row->cells[i]) ? "" : row->cells[i];
    return "";
}

/* Splits lines into cells, with quotes as in RFC 4180. */
#include "sim/base/text/csv.h"

#include <stdlib.h>
#include <string.h>

#define NO_BREAK_SPACE "\u00A0"

static const char *skip_blanks(const char *at, char separator)
{
    for (;;) {
        if (*at != separator && *at && strchr(" \t\n", *at))
            at++;
        else if (strncmp(at, NO_BREAK_SPACE, 2) == 0)
            at += 2;
        else
            return at;
    }
}

static char *trim(char *cell)
{
    char *first = (char *)skip_blanks(cell, '\0'), *end = first;

    for (const char *at = first; *at; at = skip_blanks(at + 1, '\0'))
        end = (char *)at + 1;
    *end = '\0';
    return first;
}

/* Copies what follows an opening quote. Gives where the text goes on; NULL if it is not closed. */
static const char *copy_quoted(const char *at, char **out)
{
    for (; *at; at++) {
        if (*at == '"' && *++at != '"')
            return at;
        *(*out)++ = *at;
    }
    return NULL;
}

enum csv_status csv_split(struct csv_row *row, const char *text, char separator,
                          struct error *error)
{
    free(row->storage);
    row->count = 0;
    char *out = row->storage = calloc(strlen(text) + 1, 1);
    if (!out) {
        error_format(error, "out of memory");
        return CSV_ERROR;
    }
    for (size_t index = 0;; index++, text++) {
        char *cell = out;
        text = skip_blanks(text, separator);
        if (*text == '"' && !(text = copy_quoted(text + 1, &out)))
            return CSV_OPEN_QUOTE;
        while (*text && *text != separator)
            *out++ = *text++;
        *out++ = '\0';
        cell = trim(cell);

        if (index < CSV_CELLS_MAX) {
            row->cells[index] = cell;
            row->count = *cell ? index + 1 : row->count;
        } else if (*cell) {
            error_format(error, "a row can have at most %d cells", CSV_CELLS_MAX);
            return CSV_ERROR;
        }
        if (!*text)
            return CSV_ROW;
    }
}

#define ROW_LINES_MAX 100

static bool append_line(char **text, const struct text_line *line, struct error *error)
{
    size_t length = *text ? strlen(*text) : 0;
    char *longer = realloc(*text, length + line->length + 2);

    if (!longer)
        return error_set(error, "out of memory");
    memcpy(stpcpy(longer + length, length ? "\n" : ""), line->text, line->length + 1);
    *text = longer;
    return true;
}

enum text_status csv_read(struct csv_row *row, struct text_reader *reader, char separator,
                          struct error *error)
{
    enum csv_status status = CSV_OPEN_QUOTE;
    enum text_status read = TEXT_LINE;
    struct text_line line;
    char *text = NULL;
    unsigned lines = 0;

    while (status == CSV_OPEN_QUOTE && lines < ROW_LINES_MAX &&
           (read = text_reader_next(reader, &line, error)) == TEXT_LINE) {
        if (lines++ == 0)
            row->line = (unsigned)line.number;
        status =
            append_line(&text, &line, error) ? csv_split(row, text, separator, error) : CSV_ERROR;
    }
    free(text);
    if (status == CSV_ROW || lines == 0 || read == TEXT_ERROR)
        return read;
    if (status == CSV_OPEN_QUOTE)
        error_format(error, "a cell opens with '\"' and is not closed; add the other quote");
    error_prepend(error, "%s:%u", text_reader_name(reader), row->line);
    return TEXT_ERROR;
}

void csv_row_destroy(struct csv_row *row)
{
    free(row->storage);
    *row = (struct csv_row){0};
}

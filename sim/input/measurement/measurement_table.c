/* Goes through the rows of a table, and says what it leaves out. */
#include "sim/input/measurement/measurement_table.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "sim/base/remarks.h"
#include "sim/base/text/words.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/input/measurement/measurement_row.h"
#include "sim/input/profile/profile.h"

/* A geometry, a mode and a speed. */
#define LEAST_CELLS 3

/* Commas in a geometry that has no quotes push its fields into the next cells. */
static bool check_width(const struct table *table, struct error *error)
{
    const struct csv_row *row = &table->row, *heading = &table->columns.heading;

    return row->count <= heading->count ||
           error_set(error,
                     "the row has %zu cells, and the heading has %zu; put double quotes round "
                     "each cell that holds a '%c', such as a geometry",
                     row->count, heading->count, table->columns.separator);
}

static bool is_geometry(const char *text, unsigned digic)
{
    struct geometry geometry;
    struct error unused;
    size_t mark = remarks_mark();
    bool parsed = strpbrk(text, "xX") && geometry_parse(text, digic, &geometry, &unused);

    remarks_drop(mark);
    return parsed;
}

/* The absent column whose kind of value a note holds, or COLUMN_NOTE. */
static enum measurement_column column_like(const struct table *table, const char *note)
{
    const struct columns *columns = &table->columns;
    enum measurement_column side = columns_have(columns, COLUMN_READ) ? COLUMN_WRITE : COLUMN_READ;

    for (enum measurement_kind kind = 0; kind < MEASUREMENT_KIND_COUNT; kind++)
        if (!columns_have(columns, COLUMN_KIND) &&
            strcasecmp(note, measurement_kind_names[kind]) == 0)
            return COLUMN_KIND;
    return !columns_have(columns, side) && is_geometry(note, table->camera->digic) ? side
                                                                                   : COLUMN_NOTE;
}

/* Two stray quotes, such as ditto marks, make one cell of all the rows between them. */
static bool holds_a_row(const char *note, char separator)
{
    size_t cells = 1;
    /* The line break is gone if nothing came before it. Then the note ends where a cell begins. */
    const char *later_lines =
        note[strlen(note) - 1] == separator ? note : note + strcspn(note, "\n");

    for (const char *at = later_lines; *at; at++)
        cells += *at == separator && isdigit((unsigned char)*skip_spaces(at + 1));
    return cells >= LEAST_CELLS;
}

/* Cameras of one generation are assumed to share their timing, so their rows may be mixed. */
static bool names_other_generation(const struct table *table, size_t index)
{
    struct camera named;
    struct error unused;

    return strcasestr(table->columns.heading.cells[index], "camera") &&
           profile_load_from(table->row.cells[index], NULL, &named, &unused) &&
           named.digic != table->camera->digic;
}

static void check_note(struct table *table, size_t index)
{
    struct columns *columns = &table->columns;
    const char *note = table->row.cells[index];
    enum measurement_column like =
        columns->is_doubted[index] ? COLUMN_NOTE : column_like(table, note);

    columns->is_doubted[index] |= like != COLUMN_NOTE;
    if (like != COLUMN_NOTE)
        warnings_add(table->warnings, "unknown-column",
                     "%s:%u: '%s' in the column '%s' is kept as a note. To use it, name that "
                     "column '%s'",
                     table->file, table->row.line, excerpt_of(note).text,
                     excerpt_of(columns->heading.cells[index]).text,
                     measurement_column_names[like]);
    if (names_other_generation(table, index))
        warnings_add(table->warnings, "other-camera",
                     "%s:%u: this row is from the %s, but is used for the %s, which has another "
                     "DIGIC. Remove it, or correct --camera",
                     table->file, table->row.line, excerpt_of(note).text, table->camera->name);
    if (holds_a_row(note, columns->separator))
        warnings_add(table->warnings, "ignored",
                     "%s:%u: a '\"' opens a note that takes in the next lines. If they are rows, "
                     "remove that quote",
                     table->file, table->row.line);
}

static bool add_row(struct measurements *all, struct table *table, struct error *error)
{
    const struct csv_row *row = &table->row;
    struct measurement_note notes[CSV_CELLS_MAX];
    struct measurement measurement = {.file = table->file, .line = row->line, .notes = notes};

    if (!check_width(table, error))
        return false;
    for (size_t i = 0; i < row->count; i++) {
        if (table->columns.of_cell[i] != COLUMN_NOTE || !*row->cells[i])
            continue;
        check_note(table, i);
        notes[measurement.note_count++] =
            (struct measurement_note){table->columns.heading.cells[i], row->cells[i]};
    }
    return measurement_row_parse(table, &measurement, error) &&
           measurements_add(all, &measurement, error);
}

static bool has_known_cells(const struct table *table)
{
    for (enum measurement_column column = 0; column < COLUMN_NOTE; column++)
        if (*columns_cell(&table->columns, &table->row, column))
            return true;
    return false;
}

static void skip_row(const struct table *table, const char *reason)
{
    warnings_add(table->warnings, "ignored", "%s:%u: the row is left out, because %s", table->file,
                 table->row.line, reason);
}

/* A remark starts with '#', and so do a spreadsheet's own errors, such as #VALUE! and #N/A. */
static bool is_remark(const struct csv_row *row)
{
    const char *first = row->count > 0 ? row->cells[0] : "";
    bool is_error =
        *first && isupper((unsigned char)first[1]) && !strchr(first, ' ') && strpbrk(first, "!?/");
    return first[0] == '#' && (!is_error || row->count == 1);
}

static bool has_speed(const struct table *table)
{
    return isdigit((unsigned char)*columns_cell(&table->columns, &table->row, COLUMN_TIME_US)) ||
           isdigit((unsigned char)*columns_cell(&table->columns, &table->row, COLUMN_MB_PER_S));
}

static bool is_blank(const struct csv_row *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (!columns_is_blank(row->cells[i]))
            return false;
    return true;
}

static bool take_row(struct measurements *all, struct table *table, struct error *error)
{
    if (is_blank(&table->row))
        return true;
    if (is_remark(&table->row)) {
        /* In a column of notes, "#1" may be a label. */
        if (table->columns.of_cell[0] == COLUMN_NOTE && has_speed(table))
            skip_row(table, "it starts with '#'. To use it, remove the '#'");
        return true;
    }
    if (columns_renew(&table->columns, &table->row, table->file, table->warnings))
        return true;
    if (has_known_cells(table))
        return add_row(all, table, error);
    skip_row(table, "it holds only notes. Check its separators, or start it with '#' if it is a "
                    "remark");
    return true;
}

static bool add_rows(struct measurements *all, struct table *table, struct text_reader *reader,
                     struct error *error)
{
    size_t count_before = all->count;
    enum text_status status;

    while ((status = csv_read(&table->row, reader, table->columns.separator, error)) == TEXT_LINE)
        if (!take_row(all, table, error))
            return error_at(error, "%s:%u", table->file, table->row.line);
    return status == TEXT_END &&
           (all->count > count_before ||
            error_set(error,
                      "%s has a heading and no measurements; add a row that has the heading's "
                      "separator, and does not start with '#'",
                      table->file));
}

bool measurement_table_read(struct measurements *all, struct text_reader *reader,
                            const struct camera *camera, struct warnings *warnings,
                            struct error *error)
{
    struct table table = {text_reader_name(reader), camera, warnings};
    bool read = columns_read(&table.columns, reader, warnings, error) &&
                add_rows(all, &table, reader, error);

    csv_row_destroy(&table.columns.heading);
    csv_row_destroy(&table.row);
    return read;
}

/* Turns each row of a table into a measurement. */
#include "sim/input/measurement/measurement_table.h"

#include <math.h>
#include <stdio.h>
#include <strings.h>

#include "sim/base/name_list.h"
#include "sim/base/text/expression.h"
#include "sim/base/text/local_number.h"
#include "sim/base/text/number.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/input/geometry/mode.h"
#include "sim/input/measurement/columns.h"

#define EXACT_TOLERANCE_PERCENT 3
#define LEAST_MB_PER_S          0.001
#define MOST_MB_PER_S           1e6
/* Of two readings that differ by a factor of 1000, at most one lies from here to 1000 times it. */
#define LEAST_LIKELY_MB_PER_S 5
/* A row with both a time and a speed may have rounded one of them. */
#define ROUNDING_SHARE 0.01

struct table {
    const char *file;
    const struct camera *camera;
    struct warnings *warnings;
    struct columns columns;
    struct csv_row row;
};

static const char *cell_of(const struct table *table, enum measurement_column column)
{
    return columns_cell(&table->columns, &table->row, column);
}

static bool in_column(enum measurement_column column, struct error *error)
{
    return error_at(error, "%s", measurement_column_names[column]);
}

static bool parse_mode(const struct table *table, uint32_t *flags, struct error *error)
{
    const char *text = cell_of(table, COLUMN_MODE);
    struct local_number number;
    char plain[32];

    if (!*text)
        return error_set(error, "the mode is empty; give the bytes per transfer: 2, 4, 8 or 16");
    if (local_number_parse(text, "bytes", &number, error)) {
        snprintf(plain, sizeof plain, "%g", number.value);
        text = plain;
    }
    return mode_parse(text, table->camera, flags, error) || in_column(COLUMN_MODE, error);
}

static bool parse_side(const struct table *table, bool reads, struct measurement *measurement,
                       struct error *error)
{
    enum measurement_column column = reads ? COLUMN_READ : COLUMN_WRITE;
    enum measurement_column address_column = reads ? COLUMN_READ_ADDRESS : COLUMN_WRITE_ADDRESS;
    struct transfer *side = reads ? &measurement->read : &measurement->write;
    const char *geometry = cell_of(table, column), *address = cell_of(table, address_column);

    if (!*geometry)
        return true;
    if (!geometry_parse(geometry, table->camera->digic, &side->geometry, error))
        return in_column(column, error);
    side->address = camera_default_address(table->camera, reads);
    if (strcasecmp(address, "any") == 0)
        measurement->at_any_placement = true;
    else if (*address && !number_parse_u32(address, 0, UINT32_MAX, &side->address, error))
        return in_column(address_column, error);
    return parse_mode(table, &side->flags, error);
}

static bool is_likely(double mb_per_s)
{
    return mb_per_s >= LEAST_LIKELY_MB_PER_S && mb_per_s < 1000 * LEAST_LIKELY_MB_PER_S;
}

/* Leaves the speed as it is if the cell is empty. A byte in a microsecond is 1 MB/s. */
static bool parse_speed(const struct table *table, enum measurement_column column, double bytes,
                        double *mb_per_s, struct error *error)
{
    const char *text = cell_of(table, column);
    bool is_time = column == COLUMN_TIME_US;
    struct local_number number;

    if (!*text)
        return true;
    if (!local_number_parse(text, is_time ? "us" : "MB/s", &number, error))
        return in_column(column, error);
    *mb_per_s = is_time ? bytes / number.value : number.value;

    double if_grouped = is_time ? *mb_per_s / 1000 : *mb_per_s * 1000;
    bool is_plain_point = number.decimal_mark == '.' && table->columns.separator == ',';
    if (number.may_be_grouped && !is_plain_point && is_likely(if_grouped)) {
        warnings_add(table->warnings, "ambiguous-number",
                     "%s:%u: '%s' is read as %.0f, because a decimal would mean %.6g MB/s. If it "
                     "is a decimal, add a 0 at its end",
                     table->file, table->row.line, text, 1000 * number.value, *mb_per_s);
        *mb_per_s = if_grouped;
    }
    return (*mb_per_s >= LEAST_MB_PER_S && *mb_per_s <= MOST_MB_PER_S) ||
           error_set(error, "%s: '%s' gives a speed outside %g to %.0f MB/s; check it and its unit",
                     measurement_column_names[column], text, LEAST_MB_PER_S, MOST_MB_PER_S);
}

static bool parse_result(const struct table *table, struct measurement *measurement,
                         struct error *error)
{
    double bytes = (double)geometry_bytes(&measurement_last_side(measurement)->geometry);
    double timed = 0, stated = 0;

    if (bytes == 0)
        return error_set(error, "there is no transfer; give a geometry under read, write or both");
    if (!parse_speed(table, COLUMN_TIME_US, bytes, &timed, error) ||
        !parse_speed(table, COLUMN_MB_PER_S, bytes, &stated, error))
        return false;
    if (timed > 0 && stated > 0 && fabs(stated / timed - 1) > ROUNDING_SHARE)
        return error_set(error,
                         "time_us gives %.1f MB/s, but mb_per_s is %.1f; keep one. MB is 10^6 "
                         "bytes, and a copy counts each byte once",
                         timed, stated);
    measurement->mb_per_s = timed > 0 ? timed : stated;
    return measurement->mb_per_s > 0 ||
           error_set(error, "nothing was measured; give time_us or mb_per_s, or remove the row");
}

static bool parse_kind(const struct table *table, enum measurement_kind *kind, struct error *error)
{
    const char *text = cell_of(table, COLUMN_KIND);
    struct name_list names = name_list_for(*text ? text : "exact");

    for (*kind = 0; *kind < MEASUREMENT_KIND_COUNT; ++*kind)
        if (name_list_offer(&names, measurement_kind_names[*kind]))
            return true;
    return name_list_refuse(&names, "kind", error);
}

static bool parse_tolerance(const struct table *table, struct measurement *measurement,
                            struct error *error)
{
    const char *text = cell_of(table, COLUMN_TOLERANCE);
    struct local_number number = {measurement->kind == MEASUREMENT_EXACT ? EXACT_TOLERANCE_PERCENT
                                                                         : 0};

    if (*text && !local_number_parse(text, "%", &number, error))
        return in_column(COLUMN_TOLERANCE, error);
    measurement->tolerance_percent = number.value;
    return number.value <= 100 ||
           error_set(error, "tolerance_percent: '%s' is out of range; use 0 to 100", text);
}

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

static bool add_row(struct measurements *all, const struct table *table, struct error *error)
{
    const struct csv_row *row = &table->row;
    struct measurement_note notes[CSV_CELLS_MAX];
    struct measurement measurement = {.file = table->file, .line = row->line, .notes = notes};

    if (!check_width(table, error))
        return false;
    for (size_t i = 0; i < row->count; i++)
        if (table->columns.of_cell[i] == COLUMN_NOTE && *row->cells[i])
            notes[measurement.note_count++] =
                (struct measurement_note){table->columns.heading.cells[i], row->cells[i]};
    return parse_side(table, true, &measurement, error) &&
           parse_side(table, false, &measurement, error) &&
           parse_result(table, &measurement, error) &&
           parse_kind(table, &measurement.kind, error) &&
           parse_tolerance(table, &measurement, error) &&
           measurements_add(all, &measurement, error);
}

static bool has_known_cells(const struct table *table)
{
    for (enum measurement_column column = 0; column < COLUMN_NOTE; column++)
        if (*cell_of(table, column))
            return true;
    return false;
}

/* A remark starts with '#', which a spreadsheet's own errors, such as #VALUE!, do as well. */
static bool is_remark(const struct table *table)
{
    const char *first = table->row.cells[0];
    return first[0] == '#' && (first[1] == ' ' || table->row.count == 1);
}

static bool add_rows(struct measurements *all, struct table *table, struct text_reader *reader,
                     struct error *error)
{
    size_t count_before = all->count;
    enum text_status status;

    while ((status = csv_read(&table->row, reader, table->columns.separator, error)) == TEXT_LINE)
        if (has_known_cells(table) && !is_remark(table) &&
            !columns_repeated_in(&table->columns, &table->row) && !add_row(all, table, error))
            return error_at(error, "%s:%u", table->file, table->row.line);
    return status == TEXT_END &&
           (all->count > count_before ||
            error_set(error, "%s has a heading and no measurements; add a row", table->file));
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

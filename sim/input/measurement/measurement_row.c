/* Reads the geometries, the mode and the speed from the cells of a row. */
#include "sim/input/measurement/measurement_row.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <strings.h>

#include "models/edmac/registers.h"
#include "sim/base/name_list.h"
#include "sim/base/remarks.h"
#include "sim/base/text/local_number.h"
#include "sim/base/text/number.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/input/geometry/mode.h"

#define EXACT_TOLERANCE_PERCENT 3
#define LEAST_MB_PER_S          0.001
#define MOST_MB_PER_S           1e6
/* Of two readings that differ by a factor of 1000, at most one lies from here to 1000 times it. */
#define LEAST_LIKELY_MB_PER_S 5
/* A row with both a time and a speed may have rounded one of them. */
#define ROUNDING_SHARE 0.01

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
        return error_set(error, "the mode is empty; give 2, 4, 8 or 16");
    if (local_number_parse(text, "bytes", &number, error)) {
        snprintf(plain, sizeof plain, "%g", number.value);
        text = plain;
    }
    return mode_parse(text, table->camera, flags, error) || in_column(COLUMN_MODE, error);
}

static void place_remarks(const struct table *table, enum measurement_column column, size_t mark)
{
    remarks_place(mark, "%s:%u: %s", table->file, table->row.line,
                  measurement_column_names[column]);
}

static bool parse_geometry(const struct table *table, enum measurement_column column,
                           struct geometry *geometry, struct pasted_values *pasted,
                           struct error *error)
{
    struct definitions definitions;
    size_t mark = remarks_mark();

    definitions.count = definitions.given_count = 0;
    if (!geometry_read(&(struct geometry_source){cell_of(table, column)}, table->camera->digic,
                       &definitions, geometry, pasted, error))
        return in_column(column, error);
    place_remarks(table, column, mark);
    return true;
}

/* Leaves the address as it is if the cell is empty. */
static bool parse_address(const struct table *table, enum measurement_column column,
                          uint32_t *address, bool *is_any, struct error *error)
{
    const char *text = cell_of(table, column);
    size_t mark = remarks_mark();

    if (strcasecmp(text, "any") == 0)
        *is_any = true;
    else if (*text && !number_parse_u32(text, 0, UINT32_MAX, address, error))
        return in_column(column, error);
    place_remarks(table, column, mark);
    return true;
}

/* A line from a log may give flags too. A camera cannot have timed a transfer that never stops. */
static bool check_mode(const struct table *table, enum measurement_column column,
                       const struct transfer *side, const struct pasted_values *pasted,
                       struct error *error)
{
    unsigned digic = table->camera->digic, mode = mode_of_flags(side->flags, digic);
    uint64_t bytes = geometry_bytes(&side->geometry);

    if (pasted->has_flags && mode_of_flags(pasted->flags, digic) != mode)
        return error_set(error,
                         "%s: its flags, 0x%08x, mean %u-byte mode, but the column 'mode' says %u; "
                         "correct one of them",
                         measurement_column_names[column], pasted->flags,
                         mode_of_flags(pasted->flags, digic), mode);
    if (bytes % mode != 0)
        warnings_add(table->warnings, "never-stops",
                     "%s:%u: %s: on a camera, %" PRIu64 " bytes would never stop in %u-byte mode. "
                     "Check the geometry and the mode",
                     table->file, table->row.line, measurement_column_names[column], bytes, mode);
    return true;
}

static bool parse_side(const struct table *table, bool reads, struct measurement *measurement,
                       struct error *error)
{
    enum measurement_column column = reads ? COLUMN_READ : COLUMN_WRITE;
    enum measurement_column address_column = reads ? COLUMN_READ_ADDRESS : COLUMN_WRITE_ADDRESS;
    const char *address = cell_of(table, address_column);
    struct transfer *side = reads ? &measurement->read : &measurement->write;
    struct pasted_values pasted;

    if (!*cell_of(table, column)) {
        if (*address && strcasecmp(address, "any") != 0)
            warnings_add(table->warnings, "ignored",
                         "%s:%u: %s is not used, because the row has no geometry under '%s'",
                         table->file, table->row.line, measurement_column_names[address_column],
                         measurement_column_names[column]);
        return true;
    }
    side->address = camera_default_address(table->camera, reads);
    if (!parse_geometry(table, column, &side->geometry, &pasted, error) ||
        !parse_address(table, address_column, &side->address, &measurement->at_any_placement,
                       error) ||
        !parse_mode(table, &side->flags, error))
        return false;
    if (pasted.has_address && !*address)
        warnings_add(table->warnings, "pasted-unused",
                     "%s:%u: %s: its address, 0x%08x, is not used; give that in a column '%s'",
                     table->file, table->row.line, measurement_column_names[column], pasted.address,
                     measurement_column_names[address_column]);
    return check_mode(table, column, side, &pasted, error);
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

bool measurement_row_parse(const struct table *table, struct measurement *measurement,
                           struct error *error)
{
    return parse_side(table, true, measurement, error) &&
           parse_side(table, false, measurement, error) &&
           parse_result(table, measurement, error) &&
           parse_kind(table, &measurement->kind, error) &&
           parse_tolerance(table, measurement, error);
}

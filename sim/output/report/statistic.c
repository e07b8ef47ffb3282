/* Writes statistics as JSON, as sentences, as tables and as a legend. */
#include "sim/output/report/statistic.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/label.h"
#include "sim/output/report/json.h"

#define LEGEND_KEY_WIDTH 32

static const struct {
    const char *name;   /* in the legend */
    int decimals;       /* in the text */
    const char *suffix; /* after it, where the unit is shown */
} units[] = {
    [UNIT_TEXT] = {"text"},
    [UNIT_YES_NO] = {"boolean"},
    [UNIT_COUNT] = {"number", 0, ""},
    [UNIT_RATIO] = {"number", 3, ""},
    [UNIT_BYTES] = {"bytes", 0, " bytes"},
    [UNIT_ADDRESS] = {"address"},
    [UNIT_PS] = {"ns"},
    [UNIT_SECONDS] = {"s", 2, " s"},
    [UNIT_PERCENT] = {"%", 1, "%"},
    [UNIT_MB_PER_S] = {"MB/s", 1, " MB/s"},
    [UNIT_FPS] = {"fps", 3, " fps"},
};

struct value value_of(double number, enum unit unit)
{
    return (struct value){.unit = unit, .number = number, .json_decimals = 3};
}

struct value value_of_text(const char *text)
{
    struct value value = {.unit = UNIT_TEXT};
    snprintf(value.text, sizeof(value.text), "%s", text ? text : "");
    return value_or_null(text != NULL, value);
}

struct value value_or_null(bool is_known, struct value value)
{
    value.presence = is_known ? value.presence : VALUE_NULL;
    return value;
}

struct value value_or_absent(bool is_known, struct value value)
{
    value.presence = is_known ? value.presence : VALUE_ABSENT;
    return value;
}

void statistics_add(struct statistics *all, const char *key, struct value value,
                    const char *description)
{
    assert(all->count < STATISTICS_MAX);
    all->items[all->count++] = (struct statistic){key, value, description};
}

void statistics_show(struct statistics *all, struct column column)
{
    all->items[all->count - 1].column = column;
}

static json_t *value_json(const struct value *value)
{
    if (value->presence != VALUE_KNOWN)
        return json_null();
    switch (value->unit) {
    case UNIT_TEXT:
        return json_of_text(value->text);
    case UNIT_YES_NO:
        return json_boolean(value->number != 0);
    case UNIT_COUNT:
    case UNIT_BYTES:
    case UNIT_ADDRESS:
        return json_integer((json_int_t)value->number);
    case UNIT_PS:
        return json_of_time(value->number);
    default:
        return json_of_decimal(value->number, value->json_decimals);
    }
}

json_t *statistics_json(const struct statistics *all)
{
    json_t *json = json_object();
    for (const struct statistic *item = all->items; item < all->items + all->count; item++)
        if (item->key && item->value.presence != VALUE_ABSENT)
            json_object_set_new(json, item->key, value_json(&item->value));
    return json;
}

json_t *statistics_table_json(struct statistics_table table)
{
    json_t *array = json_array();
    for (size_t i = 0; i < table.row_count; i++) {
        struct statistics row = table.row(table.source, i);
        json_array_append_new(array, statistics_json(&row));
    }
    return array;
}

/* The same value, as the text that people read. */
static struct value in_words(struct value value, bool shows_unit)
{
    struct value words = {.unit = UNIT_TEXT};
    size_t size = sizeof(words.text);
    if (value.presence != VALUE_KNOWN)
        return value_of_text("-");
    if (value.unit == UNIT_TEXT)
        return value;
    if (value.unit == UNIT_YES_NO)
        return value_of_text(value.number != 0 ? "yes" : "no");
    if (value.unit == UNIT_PS && shows_unit)
        return value_of_text(time_label((uint64_t)value.number).text);

    if (value.unit == UNIT_PS) {
        snprintf(words.text, size, "%.0f", value.number / 1000);
    } else if (value.unit == UNIT_ADDRESS) {
        snprintf(words.text, size, "0x%08x", (unsigned)value.number);
    } else {
        bool has_suffix = shows_unit || value.unit == UNIT_PERCENT;
        snprintf(words.text, size, "%.*f%s", units[value.unit].decimals, value.number,
                 has_suffix ? units[value.unit].suffix : "");
    }
    return words;
}

static struct value value_named(const struct statistics *all, const char *key, size_t length)
{
    for (const struct statistic *item = all->items; item < all->items + all->count; item++)
        if (item->key && strlen(item->key) == length && strncmp(item->key, key, length) == 0)
            return item->value;
    return value_of_text("?");
}

void statistics_print(FILE *stream, const struct statistics *all, const char *sentence)
{
    for (const char *at = sentence; *at; at++) {
        const char *end = *at == '{' ? strchr(at, '}') : NULL;
        if (end) {
            fputs(in_words(value_named(all, at + 1, (size_t)(end - at - 1)), true).text, stream);
            at = end;
        } else {
            fputc(*at, stream);
        }
    }
}

void statistics_print_legend(FILE *stream, const struct statistics *all, const char *path)
{
    for (const struct statistic *item = all->items; item < all->items + all->count; item++) {
        if (!item->key)
            continue;
        fprintf(stream, "%s%-*s %-8s %s", path, LEGEND_KEY_WIDTH - (int)strlen(path), item->key,
                units[item->value.unit].name, item->description);
        if (item->column.heading)
            fprintf(stream, " [%s]", item->column.heading);
        fputc('\n', stream);
    }
}

/* A column grows to fit its cells. Its width is 0 if no row has a value for it. */
static void measure_columns(struct statistics_table table, int widths[STATISTICS_MAX])
{
    for (size_t i = 0; i < table.row_count; i++) {
        struct statistics row = table.row(table.source, i);
        for (size_t j = 0; j < row.count; j++) {
            const struct statistic *item = &row.items[j];
            if (!item->column.heading || item->value.presence == VALUE_ABSENT)
                continue;
            int needed = (int)strlen(in_words(item->value, item->column.shows_unit).text);
            needed += item->column.width > 0 || j > 0;
            if (needed < abs(item->column.width))
                needed = abs(item->column.width);
            if (widths[j] < needed)
                widths[j] = needed;
        }
    }
}

static void print_row(FILE *stream, const struct statistics *row, const int *widths,
                      bool as_headings)
{
    for (size_t j = 0; j < row->count; j++) {
        const struct column *column = &row->items[j].column;
        struct value cell = as_headings ? value_of_text(column->heading)
                                        : in_words(row->items[j].value, column->shows_unit);
        if (widths[j] > 0)
            fprintf(stream, "%*s", column->width < 0 ? -widths[j] : widths[j], cell.text);
    }
    fputc('\n', stream);
}

void statistics_table_print(FILE *stream, struct statistics_table table)
{
    int widths[STATISTICS_MAX] = {0};
    measure_columns(table, widths);
    for (size_t i = 0; i < table.row_count; i++) {
        struct statistics row = table.row(table.source, i);
        if (i == 0) {
            fputc('\n', stream);
            print_row(stream, &row, widths, true);
        }
        print_row(stream, &row, widths, false);
    }
}

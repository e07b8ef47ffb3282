/* A figure of a report, declared once. Its text, its JSON and its legend all come from that. */
#pragma once

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

#define STATISTICS_MAX 24

enum unit {
    UNIT_TEXT,
    UNIT_YES_NO,
    UNIT_COUNT,
    UNIT_RATIO,
    UNIT_BYTES,
    UNIT_ADDRESS,
    UNIT_PS, /* JSON has it in nanoseconds */
    UNIT_SECONDS,
    UNIT_PERCENT,
    UNIT_MB_PER_S,
    UNIT_FPS,
};

enum presence {
    VALUE_KNOWN,
    VALUE_NULL,   /* null in JSON */
    VALUE_ABSENT, /* left out of JSON */
};

struct value {
    enum unit unit;
    enum presence presence;
    double number;
    int json_decimals; /* of a number that is not whole */
    char text[96];
};

struct value value_of(double number, enum unit unit);
/* NULL gives a null value. */
struct value value_of_text(const char *text);
struct value value_or_null(bool is_known, struct value value);
struct value value_or_absent(bool is_known, struct value value);

struct column {
    const char *heading; /* NULL if the statistic has no column */
    int width;           /* with the gap before it; negative to align left */
    bool shows_unit;
};

struct statistic {
    const char *key; /* in JSON; NULL for a column that only joins others */
    struct value value;
    const char *description;
    struct column column;
};

/* The statistics of one thing, such as a channel: a JSON object, and a line of a table. */
struct statistics {
    struct statistic items[STATISTICS_MAX];
    size_t count;
};

void statistics_add(struct statistics *all, const char *key, struct value value,
                    const char *description);
/* Gives the statistic that was added last a column in the text. */
void statistics_show(struct statistics *all, struct column column);

/* A new object. */
json_t *statistics_json(const struct statistics *all);
/* Each "{key}" in the sentence becomes that statistic, with its unit. */
void statistics_print(FILE *stream, const struct statistics *all, const char *sentence);
/* A line for each: its key after `path`, its unit, its description and its column. */
void statistics_print_legend(FILE *stream, const struct statistics *all, const char *path);

/* Rows with the same keys. They are made on demand, so a table needs no memory. */
struct statistics_table {
    size_t row_count;
    struct statistics (*row)(const void *source, size_t index);
    const void *source;
};

/* A new array. */
json_t *statistics_table_json(struct statistics_table table);
/* A blank line, the headings and the rows; nothing if there are no rows. */
void statistics_table_print(FILE *stream, struct statistics_table table);

/*
 * A sweep's result is its JSON, described in docs/sweep.md. The table, the CSV and the plot are
 * made from that alone, so merged shards print exactly as one run does.
 */
#pragma once

#include <jansson.h>
#include <stdio.h>

#include "sim/base/error.h"

void sweep_write_table(const json_t *report, FILE *stream);
void sweep_write_warnings(const json_t *report, FILE *stream);
void sweep_write_csv(const json_t *report, FILE *stream);
/* Needs no points, so a plot can be refused before anything is simulated. */
bool sweep_can_plot(const json_t *report, struct error *error);
void sweep_write_plot(const json_t *report, FILE *stream);

/* The first point that did not pass; NULL if all did. */
const json_t *sweep_first_failure(const json_t *report);
/* Whether a point holds a result under this key, beside the varied values. */
bool sweep_point_has_member(const char *key);
bool sweep_point_passed(const json_t *point);
bool sweep_point_predicted(const json_t *point);
/* Whether it has a verdict for the long run, and whether any point of the report has. */
bool sweep_point_has_rate(const json_t *point);
bool sweep_has_rate(const json_t *report);
/* The element of its `stages` with the highest load, or NULL. */
const json_t *sweep_slowest_stage(const json_t *point);
/* The first in the array with that code, or NULL. */
const json_t *sweep_find_warning(const json_t *warnings, const char *code);
/* Sets `result` from the first point that did not pass, and `warnings` to the first of each code.
 */
void sweep_conclude(json_t *report);

/* An axis is an element of `vary`. */
size_t sweep_value_count(const json_t *axis);
/* Which of the axis's values the point has; their count if none. */
size_t sweep_value_index(const json_t *axis, const json_t *point);
/* The value as the user typed it. */
const char *sweep_label(const json_t *axis, size_t value_index);

/* "", 0 and NULL for a member that is absent or null. */
const char *member_text(const json_t *object, const char *key);
double member_number(const json_t *object, const char *key);
json_t *member_at(const json_t *object, const char *key, size_t index);

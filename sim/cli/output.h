/* How every command ends: JSON or text, warnings, errors and the exit status. */
#pragma once

#include <jansson.h>
#include <stdio.h>

#include "sim/base/warnings.h"
#include "sim/cli/command.h"

/* --json and --strict */
extern const struct option_spec output_options[];

/* From then on, remarks about the input join the warnings, the errors and the status below. */
void output_collect_remarks(void);
/* Prints those that no report has shown. */
void output_remarks_left(FILE *stream);

/* Prints the object on standard output, and frees it. */
void output_json(json_t *object);
void output_warnings(const struct warnings *warnings);
void output_error(const struct error *error);
/* STATUS_OK, unless there are warnings and --strict was given. */
int output_status(const struct arguments *arguments, size_t warning_count);

enum colour {
    COLOUR_PLAIN,
    COLOUR_GOOD,
    COLOUR_WARNING,
    COLOUR_BAD,
};

/* The escape that sets a colour on standard output; "" unless that is a terminal. */
const char *output_colour(enum colour colour);

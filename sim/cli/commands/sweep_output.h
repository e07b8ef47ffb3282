/* How `sweep` ends, and `merge` of its shards. */
#pragma once

#include <jansson.h>

#include "sim/cli/command.h"
#include "sim/cli/recorders/run_files.h"

/* --csv and --plot */
extern const struct option_spec sweep_output_options[];

/* A zeroed one is closed. */
struct sweep_output {
    struct run_files files;
    FILE *csv, *plot;
};

/* The report need have no points yet, so that a bad path is refused before the work. */
bool sweep_output_open(struct sweep_output *output, const json_t *report,
                       const struct arguments *arguments, struct error *error);
/* Writes the files unless the sweep was interrupted, prints the report, and gives the status. */
int sweep_output_finish(struct sweep_output *output, json_t *report,
                        const struct arguments *arguments, struct error *error);
void sweep_output_destroy(struct sweep_output *output);

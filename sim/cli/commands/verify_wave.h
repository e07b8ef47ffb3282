/* The waveform of one case of `verify`, which may have what `run` cannot do, such as an abort. */
#pragma once

#include <jansson.h>

#include "sim/cli/recorders/wave_files.h"
#include "sim/tools/verify/case.h"

/* A zeroed one may be destroyed. */
struct verify_wave {
    struct wave_files files;
    struct run_files owner;
};

/* Before the campaign, so that a path that cannot be written is refused at once. */
bool verify_wave_open(struct verify_wave *wave, const char *path, struct error *error);
/* Plays the case again, puts the files in place, and names them in the report. */
bool verify_wave_write(struct verify_wave *wave, const struct verify_case *test,
                       const struct case_cameras *cameras, json_t *report, struct error *error);
/* Drops the files, unless they have been written. */
void verify_wave_destroy(struct verify_wave *wave);

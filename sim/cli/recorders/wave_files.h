/* A waveform and the two files that go with it. */
#pragma once

#include <limits.h>

#include "sim/cli/recorders/run_files.h"
#include "sim/output/wave/outline.h"

enum wave_file {
    FILE_WAVE,
    FILE_LAYOUT,
    FILE_WORDS,
    WAVE_FILE_COUNT,
};

struct wave_files {
    char paths[WAVE_FILE_COUNT][PATH_MAX];
    FILE *streams[WAVE_FILE_COUNT];
    enum wave_format format;
};

/* Takes the format from the path's ending, and names the other two after it. */
bool wave_files_name(struct wave_files *files, const char *path, struct error *error);
bool wave_files_open(struct wave_files *files, struct run_files *owner, struct error *error);
void wave_files_write_layout(const struct wave_files *files, const struct wave_outline *outline,
                             const char *maker);

/* The command that opens the layout, on standard output. */
void wave_files_print_look_at(const char *layout);
/* Starts GTKWave on the layout, and leaves it running. */
bool wave_files_view(const struct wave_files *files, struct error *error);

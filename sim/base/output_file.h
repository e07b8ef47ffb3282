/* A file that is complete or absent: written beside its place, and renamed there at the end. */
#pragma once

#include <stdio.h>

#include "sim/base/error.h"

struct output_file {
    FILE *stream;         /* NULL when not open */
    char *path;           /* where it will be */
    char *temporary_path; /* where it is; NULL for a device or pipe, which is written directly */
    char *target_path;    /* `path` in full, with its symbolic links followed */
    bool is_printed;      /* it is standard output */
};

/* "-" is standard output. */
bool output_file_open(struct output_file *file, const char *path, struct error *error);
/* Closes the stream and reports any write that failed, such as on a full disk. */
bool output_file_close(struct output_file *file, struct error *error);
/* Closes it if need be, puts it in place and frees it. With several files, close them all first. */
bool output_file_commit(struct output_file *file, struct error *error);
/* Leaves what was at the path as it was. Safe on a zeroed, failed or committed file. */
void output_file_discard(struct output_file *file);

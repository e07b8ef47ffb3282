/* The files that one run writes. They are put in place together, or not at all. */
#pragma once

#include "sim/base/output_file.h"

#define RUN_FILES_MAX 256

struct run_files {
    struct output_file files[RUN_FILES_MAX];
    size_t count;
};

/* NULL on failure, which includes a path that is already taken. */
struct output_file *run_files_open(struct run_files *files, const char *path, struct error *error);
/* Whether a write has failed, so that the run need not go on. */
bool run_files_failed(const struct run_files *files);
bool run_files_commit(struct run_files *files, struct error *error);
void run_files_discard(struct run_files *files);

/* Opens the files of a run, and keeps or discards them together. */
#include "sim/cli/recorders/run_files.h"

#include <string.h>

struct output_file *run_files_open(struct run_files *files, const char *path, struct error *error)
{
    if (files->count == RUN_FILES_MAX) {
        error_format(error, "a run writes at most %d files", RUN_FILES_MAX);
        return NULL;
    }
    struct output_file *file = &files->files[files->count];
    if (!output_file_open(file, path, error))
        return NULL;
    files->count++;

    for (const struct output_file *other = files->files; other < file; other++) {
        if (file->temporary_path && other->temporary_path &&
            strcmp(file->target_path, other->target_path) == 0) {
            error_format(error, "%s is named for two outputs; give each a file of its own", path);
            return NULL;
        }
    }
    return file;
}

bool run_files_failed(const struct run_files *files)
{
    for (size_t i = 0; i < files->count; i++)
        if (files->files[i].stream && ferror(files->files[i].stream))
            return true;
    return false;
}

bool run_files_commit(struct run_files *files, struct error *error)
{
    /* Standard output goes last, so that it stays empty if another file fails. */
    for (int printed = 0; printed <= 1; printed++)
        for (struct output_file *file = files->files; file < files->files + files->count; file++)
            if (file->is_printed == printed && !output_file_close(file, error))
                return false;
    for (size_t i = 0; i < files->count; i++)
        if (!output_file_commit(&files->files[i], error))
            return false;
    return true;
}

void run_files_discard(struct run_files *files)
{
    for (size_t i = 0; i < files->count; i++)
        output_file_discard(&files->files[i]);
}

/* Paths, whole files and folders, as a build needs them. */
#pragma once

#include <limits.h>

#include "sim/tools/design/words.h"

struct path {
    char text[PATH_MAX];
};

/* One that is too long comes out empty, so that it names no file. */
struct path path_join(const char *folder, const char *name);

/* From malloc(); NULL if it cannot be read. */
char *scratch_read(const char *path);
/* Both make the folders above it too. */
bool scratch_write(const char *path, const char *text, struct error *error);
bool scratch_write_lines(const char *path, const struct words *lines, struct error *error);
bool scratch_make_folders(const char *path, struct error *error);
/* In one step, so that another process sees the whole file or none. */
bool scratch_move(const char *from, const char *to, struct error *error);
/* With all that it holds. It follows no link. */
void scratch_remove(const char *folder);

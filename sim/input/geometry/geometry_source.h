/* The text of a geometry, from an argument or from the file that it names. */
#pragma once

#include <stddef.h>

#include "sim/base/error.h"

struct geometry_source {
    const char *text;
    const char *file;     /* for messages; NULL if the text was given directly */
    const char *path;     /* the same, as it was typed */
    const char *selector; /* the NAME or LINE of @FILE:NAME, or NULL */
};

/* "@FILE" and "@FILE:NAME" read a file; anything else is the text. free() it. NULL on failure. */
struct geometry_source *geometry_source_open(const char *argument, struct error *error);
/* How much of "FILE:NAME" is the file. All of it, if a file has that very name. */
size_t geometry_source_path_length(const char *path);
/* Refuses a text that is past the limit. */
bool geometry_source_check_length(size_t length, struct error *error);

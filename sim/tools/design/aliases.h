/*
 * Plain names for a design's files and folders. Verilator expands "$" in a path, and copies quotes
 * into the code that it writes, so it is given only links with these names. That also keeps the
 * user's paths out of a build, which then serves every copy of the same sources.
 */
#pragma once

#include "sim/tools/design/request.h"

/* A folder's name and path end with a slash, but the path of the present folder is "". */
struct aliases {
    struct words names, paths; /* the files, then the folders in the order of search */
    size_t file_count;
};

/* Refuses a file or folder that cannot be read. Destroy it even then. */
bool aliases_init(struct aliases *aliases, const struct design_request *request,
                  struct error *error);
void aliases_destroy(struct aliases *aliases);

bool aliases_make_links(const struct aliases *aliases, const char *folder, struct error *error);
/* Prints a tool's log, with the user's paths. */
void aliases_print_log(const struct aliases *aliases, const char *log,
                       void (*print)(const char *text));
/* The text with the user's path in place of each name. From malloc(); NULL if out of memory. */
char *aliases_undo(const struct aliases *aliases, const char *text);

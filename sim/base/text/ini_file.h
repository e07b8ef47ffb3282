/* An INI file as a list of entries that know their lines. */
#pragma once

#include "sim/base/text/text_reader.h"

#define INI_ENTRIES_MAX 4096

/*
 * A ';' or '#' after a space starts a comment, unless the value is in double quotes. A value that
 * opens a '{' runs on to the line that closes it.
 */

/* Sections and keys are in lower case, with single spaces. A header is an entry with no key. */
struct ini_entry {
    char *section;
    char *key;
    char *value;
    unsigned line;
};

struct ini_file {
    char *name;
    struct ini_entry *entries;
    size_t count;
};

/* A key or section given twice is refused. On failure there is nothing to destroy. */
bool ini_file_read(struct ini_file *file, struct text_reader *reader, struct error *error);
void ini_file_destroy(struct ini_file *file);
/* One past the last entry. */
const struct ini_entry *ini_file_end(const struct ini_file *file);

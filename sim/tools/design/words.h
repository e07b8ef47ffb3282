/* A list of strings that owns them, such as a program's arguments. */
#pragma once

#include <stddef.h>

#include "sim/base/error.h"

/* A zeroed one is empty. */
struct words {
    char **items; /* NULL follows the last */
    size_t count;
    bool exhausted; /* a word was lost, because the host ran out of memory */
};

void words_add(struct words *words, const char *format, ...) PRINTF_LIKE(2);
/* Adds each part of `text` between any of the `separators`, but no empty part. */
void words_add_split(struct words *words, const char *text, const char *separators);
bool words_have(const struct words *words, const char *word);
void words_destroy(struct words *words);

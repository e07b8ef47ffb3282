/* Things that a user should know, which do not stop the work. */
#pragma once

#include <stddef.h>

#include "sim/base/error.h"

#define WARNINGS_MAX 64

struct warning {
    const char *code; /* a string constant; scripts match on it */
    char message[480];
};

struct warnings {
    size_t count;
    struct warning items[WARNINGS_MAX];
};

/* A repeat is dropped. A full list keeps one of each code, and ends with the code "more". */
void warnings_add(struct warnings *warnings, const char *code, const char *format, ...)
    PRINTF_LIKE(3);
bool warnings_have(const struct warnings *warnings, const char *code);

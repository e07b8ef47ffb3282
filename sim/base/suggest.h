/* "Did you mean": the known name nearest to a mistyped one. */
#pragma once

#include <stddef.h>

struct suggestion {
    const char *typed;
    const char *best; /* NULL while nothing is near enough */
    size_t distance;
};

/* Start from {.typed = word}, then offer each known name. Letter case is ignored. */
void suggestion_offer(struct suggestion *suggestion, const char *name);

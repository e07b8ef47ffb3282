/* C integer expressions, and the comments and signs that come with them when they are pasted. */
#pragma once

#include <stdint.h>

#include "sim/base/error.h"

#define EXPRESSION_DEPTH_MAX 64

/*
 * A copy of a user's text, ready for expression_parse(): cleaned as unicode_clean() does, with
 * spaces for its comments and ASCII for the minus and times signs of a web page. The caller frees
 * it. NULL on failure.
 */
char *expression_prepare(const char *text, struct error *error);

/*
 * Reads one expression and moves `*cursor` just past it. The arithmetic is exact: a result that
 * needs more than 64 bits is refused, and none is wrapped to 32.
 */
bool expression_parse(const char **cursor, int64_t *value, struct error *error);

const char *skip_spaces(const char *text);
/* The length of the run of letters, digits and underscores at `text`. */
int word_length(const char *text);

struct excerpt {
    char text[56];
};

/* The start of a user's text, up to its first line end, to quote in a message. */
struct excerpt excerpt_of(const char *text);

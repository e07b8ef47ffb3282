/* Spaces, words and short quotations of a user's text. */
#pragma once

#include <stdbool.h>

const char *skip_spaces(const char *text);
/* The length of the run of letters, digits and underscores at `text`. */
int word_length(const char *text);
/* Whether that run is `word`. */
bool word_is(const char *text, const char *word);

struct excerpt {
    char text[56];
};

/* The start of a user's text, up to its first line end, to quote in a message. */
struct excerpt excerpt_of(const char *text);

/* Finds the known name that is nearest to a mistyped one. */
#include "sim/base/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

#include "models/min_max.h"

#define LONGEST_WORD 63

static size_t edit_distance(const char *a, const char *b, size_t b_length)
{
    size_t row[LONGEST_WORD + 1];
    for (size_t j = 0; j <= b_length; j++)
        row[j] = j;
    for (size_t i = 0; a[i]; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < b_length; j++) {
            size_t replace =
                diagonal + (tolower((unsigned char)a[i]) != tolower((unsigned char)b[j]));
            diagonal = row[j + 1];
            row[j + 1] = min_size(replace, min_size(row[j], row[j + 1]) + 1);
        }
    }
    return row[b_length];
}

void suggestion_offer(struct suggestion *suggestion, const char *name)
{
    size_t length = strlen(suggestion->typed);
    if (length > LONGEST_WORD)
        return;
    size_t distance = edit_distance(name, suggestion->typed, length);
    bool near = distance <= (length + 2) / 3 ||
                (length >= 3 && strncasecmp(name, suggestion->typed, length) == 0);
    if (near && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}

/* Grows and frees a list of strings. */
#include "sim/tools/design/words.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void words_add(struct words *words, const char *format, ...)
{
    char **items = reallocarray(words->items, words->count + 2, sizeof(*items));
    if (!items) {
        words->exhausted = true;
        return;
    }
    words->items = items;

    va_list arguments;
    va_start(arguments, format);
    if (vasprintf(&items[words->count], format, arguments) >= 0)
        words->count++;
    else
        words->exhausted = true;
    va_end(arguments);
    items[words->count] = NULL;
}

void words_add_split(struct words *words, const char *text, const char *separators)
{
    while (*(text += strspn(text, separators))) {
        size_t length = strcspn(text, separators);
        words_add(words, "%.*s", (int)length, text);
        text += length;
    }
}

bool words_have(const struct words *words, const char *word)
{
    for (size_t i = 0; i < words->count; i++)
        if (strcmp(words->items[i], word) == 0)
            return true;
    return false;
}

void words_destroy(struct words *words)
{
    for (size_t i = 0; i < words->count; i++)
        free(words->items[i]);
    free(words->items);
    *words = (struct words){0};
}

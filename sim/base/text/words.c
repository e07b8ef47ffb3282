/* Steps through a user's text, and quotes it. */
#include "sim/base/text/words.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "models/min_max.h"

const char *skip_spaces(const char *text)
{
    return text + strspn(text, " \t\r\n");
}

int word_length(const char *text)
{
    int length = 0;
    while (isascii(text[length]) && (isalnum((unsigned char)text[length]) || text[length] == '_'))
        length++;
    return length;
}

struct excerpt excerpt_of(const char *text)
{
    struct excerpt excerpt;
    size_t whole = strcspn(text, "\r\n"), room = sizeof(excerpt.text) - sizeof("...");
    size_t length = min_size(whole, room);
    while (length > 0 && (text[length] & 0xC0) == 0x80)
        length--;
    snprintf(excerpt.text, sizeof(excerpt.text), "%.*s%s", (int)length, text,
             length < whole ? "..." : "");
    return excerpt;
}

bool word_is(const char *text, const char *word)
{
    for (; *word; word++, text++)
        if (*text != *word)
            return false;
    return word_length(text) == 0;
}

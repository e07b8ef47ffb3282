/* Quotes a word for a shell. */
#include "sim/base/shell.h"

#include <stdlib.h>
#include <string.h>

char *shell_quote(const char *word)
{
    static const char harmless[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                   "0123456789_-+=,./:@%";
    if (*word && *word != '=' && !word[strspn(word, harmless)])
        return strdup(word);

    char *quoted = malloc(4 * strlen(word) + 3);
    if (!quoted)
        return NULL;
    char *out = stpcpy(quoted, "'");
    for (; *word; word++)
        out = *word == '\'' ? stpcpy(out, "'\\''") : mempcpy(out, word, 1);
    stpcpy(out, "'");
    return quoted;
}

/* Finds where a name ends, and gives it its one spelling. */
#include "sim/base/text/expression_name.h"

#include <ctype.h>
#include <string.h>

#include "sim/base/text/words.h"

static const char *past_index(const char *at)
{
    for (int depth = 0; *at; at++)
        if (!(depth += (*at == '[') - (*at == ']')))
            return at + 1;
    return NULL;
}

/* Passes one ".member", "->member" or "[index]"; NULL if there is none. */
static const char *past_selector(const char *at)
{
    if (*at == '[')
        return past_index(at);
    if (strncmp(skip_spaces(at), "->", 2) == 0)
        at = skip_spaces(skip_spaces(at) + 2);
    else if (*at++ != '.')
        return NULL;
    return word_length(at) && !isdigit((unsigned char)*at) ? at + word_length(at) : NULL;
}

bool expression_take_name(const char **cursor, char name[EXPRESSION_NAME_SIZE], struct error *error)
{
    const char *at = *cursor, *end = at + word_length(at);
    if (end == at || isdigit((unsigned char)*at))
        return error_set(error, "'%s' is not a name", excerpt_of(at).text);
    for (const char *next; (next = past_selector(end));)
        end = next;

    size_t length = 0;
    for (; at < end && length < EXPRESSION_NAME_SIZE - 1; at = skip_spaces(at + 1)) {
        bool is_arrow = at[0] == '-' && at[1] == '>';
        name[length++] = (char)(is_arrow ? '.' : *at);
        at += is_arrow;
    }
    name[length] = '\0';
    if (at < end)
        return error_set(error, "the name '%s' is longer than the limit of %d characters",
                         excerpt_of(*cursor).text, EXPRESSION_NAME_SIZE - 1);
    *cursor = end;
    return true;
}

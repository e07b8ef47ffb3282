/* Keeps the list of warnings. */
#include "sim/base/warnings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static size_t first_with_code(const struct warnings *warnings, const char *code)
{
    size_t index = 0;
    while (index < warnings->count && strcmp(warnings->items[index].code, code) != 0)
        index++;
    return index;
}

/* Many warnings of one kind must not hide the first of another. */
static void replace_last_repeat(struct warnings *warnings, const struct warning *warning)
{
    for (size_t i = WARNINGS_MAX - 1; i-- > 0 && !warnings_have(warnings, warning->code);)
        if (first_with_code(warnings, warnings->items[i].code) < i)
            warnings->items[i] = *warning;
}

void warnings_add(struct warnings *warnings, const char *code, const char *format, ...)
{
    struct warning warning = {.code = code};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning.message, sizeof(warning.message), format, arguments);
    va_end(arguments);

    for (size_t i = 0; i < warnings->count; i++)
        if (strcmp(warnings->items[i].message, warning.message) == 0)
            return;

    if (warnings->count < WARNINGS_MAX) {
        warnings->items[warnings->count++] = warning;
        return;
    }
    struct warning displaced = warnings->items[WARNINGS_MAX - 1];
    warnings->items[WARNINGS_MAX - 1] =
        (struct warning){"more", "there are more warnings of these kinds; mend these to see them"};
    replace_last_repeat(warnings, &displaced);
    replace_last_repeat(warnings, &warning);
}

bool warnings_have(const struct warnings *warnings, const char *code)
{
    return first_with_code(warnings, code) < warnings->count;
}

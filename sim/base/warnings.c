/* Keeps the list of warnings. */
#include "sim/base/warnings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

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

    if (warnings->count < WARNINGS_MAX)
        warnings->items[warnings->count++] = warning;
    else
        warnings->items[WARNINGS_MAX - 1] =
            (struct warning){"more", "there are more warnings; mend these to see the rest"};
}

bool warnings_have(const struct warnings *warnings, const char *code)
{
    for (size_t i = 0; i < warnings->count; i++)
        if (strcmp(warnings->items[i].code, code) == 0)
            return true;
    return false;
}

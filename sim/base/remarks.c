/* Keeps each thread's list of remarks. */
#include "sim/base/remarks.h"

#include <stdarg.h>
#include <stdio.h>

static _Thread_local struct warnings *collected;

struct warnings *remarks_collect(struct warnings *list)
{
    struct warnings *before = collected;
    collected = list;
    return before;
}

void remark(const char *code, const char *format, ...)
{
    struct warning warning;
    va_list arguments;
    if (!collected)
        return;
    va_start(arguments, format);
    vsnprintf(warning.message, sizeof(warning.message), format, arguments);
    va_end(arguments);
    warnings_add(collected, code, "%s", warning.message);
}

size_t remarks_mark(void)
{
    return collected ? collected->count : 0;
}

void remarks_place(size_t mark, const char *format, ...)
{
    size_t count = remarks_mark();
    char place[160];
    va_list arguments;
    if (count <= mark)
        return;
    va_start(arguments, format);
    vsnprintf(place, sizeof(place), format, arguments);
    va_end(arguments);

    /* Adding them again drops those that now repeat an earlier one. */
    collected->count = mark;
    for (size_t i = mark; i < count; i++) {
        struct warning bare = collected->items[i];
        warnings_add(collected, bare.code, "%s: %s", place, bare.message);
    }
}

void remarks_drop(size_t mark)
{
    if (collected && mark < collected->count)
        collected->count = mark;
}

/* A failure in words. Functions that can fail take one, fill it and return false. */
#pragma once

#include <stdbool.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define COUNT_OF(array)           (sizeof(array) / sizeof((array)[0]))

struct error {
    char message[2048];
};

void error_format(struct error *error, const char *format, ...) PRINTF_LIKE(2);
void error_prepend(struct error *error, const char *format, ...) PRINTF_LIKE(2);

/* Both give false, for `return error_set(...)`. As macros they let an analyser see that. */
#define error_set(...) (error_format(__VA_ARGS__), error_false())
/* Puts the place, such as "file:line" or "--read", and a colon before the message. */
#define error_at(...) (error_prepend(__VA_ARGS__), error_false())

static inline bool error_false(void)
{
    return false;
}

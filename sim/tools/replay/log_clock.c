/* Reads "1A2B3> ", " 1.234.567 " and "[0] 1.234567 ". */
#include "sim/tools/replay/log_clock.h"

#include <stdlib.h>
#include <string.h>

#include "sim/tools/replay/transfer_log.h"

#define BLANKS " \t"
#define DIGITS "0123456789"

#define SECONDS_DIGITS_MAX 6
#define FRACTION_DIGITS    6
#define TIMER_DIGITS       5

static uint64_t read_seconds(const char *at)
{
    size_t whole_digits = strspn(at, DIGITS), fraction_digits = 0;
    if (whole_digits == 0 || whole_digits > SECONDS_DIGITS_MAX || at[whole_digits] != '.')
        return NO_TIME;
    uint64_t time_us = strtoull(at, NULL, 10);
    for (at += whole_digits; *at == '.' || (*at >= '0' && *at <= '9'); at++)
        if (*at != '.' && ++fraction_digits <= FRACTION_DIGITS)
            time_us = 10 * time_us + (uint64_t)(*at - '0');
    return fraction_digits == FRACTION_DIGITS && *at == ' ' ? time_us : NO_TIME;
}

static uint64_t read_time(struct wrapping_timer *timer, const char *at)
{
    if (strspn(at, DIGITS "ABCDEFabcdef") == TIMER_DIGITS && at[TIMER_DIGITS] == '>')
        return wrapping_timer_follow(timer, (uint32_t)strtoul(at, NULL, 16));
    return read_seconds(at);
}

/* One word may come first, such as the core's number on DIGIC 7. */
uint64_t log_clock_read(struct wrapping_timer *timer, const char *line)
{
    const char *first = line + strspn(line, BLANKS), *second = first + strcspn(first, BLANKS);
    uint64_t time_us = read_time(timer, first);
    return time_us != NO_TIME ? time_us : read_time(timer, second + strspn(second, BLANKS));
}

/* Parses one line of an activity log. */
#include "sim/input/activity/activity_line.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/text/scan.h"
#include "sim/base/wrapping_timer.h"

#define BLANKS     " \t"
#define DIGITS     "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"

#define WORD_DIGITS  8
#define TASK_COLUMNS 7
#define RUNNING_BIT  0x80000000u

static enum activity_line_kind read_set_up(const struct text_line *line, const char *at,
                                           unsigned digic, struct activity_line *parsed)
{
    struct channel_set_up *set_up = &parsed->set_up;
    uint64_t channel;
    if (!scan_decimal(&at, &channel) || !scan_literal(&at, ":") || !scan_literal(&at, "addr="))
        return ACTIVITY_OTHER;
    *set_up = (struct channel_set_up){.line = line->number};
    if (channel >= EDMAC_CHANNELS || !scan_hex(&at, &set_up->address) ||
        !scan_literal(&at, "conn=") || !scan_decimal(&at, &set_up->connection) ||
        !scan_find(&at, " size='''"))
        return ACTIVITY_DAMAGED;
    while (scan_find(&at, " size='''")) /* the name before it may hold any text */
        continue;

    parsed->channel = (unsigned)channel;
    set_up->has_geometry = logged_geometry_of_notation(&at, digic, &set_up->geometry);
    return scan_literal(&at, "'''") ? ACTIVITY_SET_UP : ACTIVITY_DAMAGED;
}

static bool is_word(const char *at)
{
    return strspn(at, HEX_DIGITS) == WORD_DIGITS && strchr(BLANKS, at[WORD_DIGITS]);
}

/* "17:91001000" */
static bool read_reading(const char *at, struct channel_reading *reading)
{
    size_t digits = strspn(at, DIGITS);
    if (digits < 1 || digits > 2 || at[digits] != ':' || !is_word(at + digits + 1))
        return false;
    uint32_t word = (uint32_t)strtoul(at + digits + 1, NULL, 16);
    *reading = (struct channel_reading){(unsigned)strtoul(at, NULL, 10), word & ~RUNNING_BIT,
                                        word & RUNNING_BIT};
    return true;
}

static const char *next_token(const char *at)
{
    at += strcspn(at, BLANKS);
    return at + strspn(at, BLANKS);
}

/* It is a difference of two readings of the timer, so it is negative when that wraps. */
static bool read_overhead(const char *at, uint32_t *overhead_us)
{
    uint64_t size_us;
    if (!scan_literal(&at, "OVH:"))
        return false;
    bool is_negative = scan_literal(&at, "-");
    if (!scan_decimal(&at, &size_us))
        return false;
    *overhead_us = (uint32_t)(is_negative ? 0 - size_us : size_us) % TIMER_PERIOD_US;
    return true;
}

static enum activity_line_kind read_sample(const char *at, struct activity_line *parsed)
{
    struct channel_reading reading;
    parsed->timer_us = (uint32_t)strtoul(at, NULL, 16);
    parsed->reading_count = 0;
    const char *task = at = next_token(at);
    while (*at && at + strcspn(at, BLANKS) <= task + TASK_COLUMNS)
        at = next_token(at);

    for (; read_reading(at, &reading); at = next_token(at)) {
        if (reading.channel >= EDMAC_CHANNELS || parsed->reading_count == EDMAC_CHANNELS)
            return ACTIVITY_DAMAGED;
        parsed->readings[parsed->reading_count++] = reading;
    }
    if (parsed->reading_count == 0)
        return strstr(at, "OVH:") ? ACTIVITY_DAMAGED : ACTIVITY_OTHER;
    return read_overhead(at, &parsed->overhead_us) ? ACTIVITY_SAMPLE : ACTIVITY_DAMAGED;
}

enum activity_line_kind activity_line_read(const struct text_line *line, unsigned digic,
                                           struct activity_line *parsed)
{
    const char *at = line->text + strspn(line->text, BLANKS);
    if (strstr(at, " OVH:") && !strstr(at, "'''")) {
        while (*at && !is_word(at)) /* past a prefix, such as a line number */
            at = next_token(at);
        return *at ? read_sample(at, parsed) : ACTIVITY_DAMAGED;
    }
    if (is_word(at))
        return read_sample(at, parsed);
    if (scan_find(&at, "EDMAC#"))
        return read_set_up(line, at, digic, parsed);
    return scan_find(&at, "Saved ") && strstr(at, " extra infos") ? ACTIVITY_LAST : ACTIVITY_OTHER;
}

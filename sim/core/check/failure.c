/* Records a run's first failure and names its verdict. */
#include "sim/core/check/failure.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[] = {"pass",      "mismatch", "stalled",    "overflow",
                                        "bus-error", "halted",   "interrupted"};
    return names[verdict];
}

bool failure_begin(struct failure *failure, enum verdict verdict, uint64_t time_ps, int channel,
                   uint64_t beat)
{
    if (failure->verdict != VERDICT_PASS && failure->time_ps <= time_ps)
        return false;
    *failure = (struct failure){verdict, time_ps, channel, beat, ""};
    failure_append(failure, "%s", verdict_name(verdict));
    if (channel != NO_CHANNEL)
        failure_append(failure, " on %s", channel_label((unsigned)channel).text);
    failure_append(failure, " at %s", time_label(time_ps).text);
    return true;
}

void failure_append(struct failure *failure, const char *format, ...)
{
    size_t length = strlen(failure->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(failure->message + length, sizeof(failure->message) - length, format, arguments);
    va_end(arguments);
}

/* Formats the names of masters, and times, for messages. */
#include "sim/base/label.h"

#include <stdio.h>

#include "models/edmac/routing.h"

struct label channel_label(unsigned channel)
{
    struct label label;
    snprintf(label.text, sizeof(label.text), "%s channel %u",
             channel_reads(channel) ? "read" : "write", channel);
    return label;
}

struct label time_label(uint64_t time_ps)
{
    struct label label;
    double time_us = (double)time_ps / 1e6;
    if (time_us < 1)
        snprintf(label.text, sizeof(label.text), "%.1f ns", time_us * 1e3);
    else if (time_us < 1e4)
        snprintf(label.text, sizeof(label.text), "%.2f us", time_us);
    else
        snprintf(label.text, sizeof(label.text), "%.3f ms", time_us / 1e3);
    return label;
}

struct label peer_label(const struct peer_kind *kind, unsigned number)
{
    struct label label;
    if (kind->count == 1)
        snprintf(label.text, sizeof(label.text), "%s", kind->info.name);
    else
        snprintf(label.text, sizeof(label.text), "%s %u", kind->info.name, number);
    return label;
}

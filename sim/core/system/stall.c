#include "sim/core/system/stall.h"

#include <inttypes.h>

#include "models/edmac/connection.h"

static uint64_t stream_words(const struct channel *channel)
{
    return connection_words(channel->stream_bytes, channel->mode);
}

static void describe_partners(struct system *system, const struct channel *waiting)
{
    struct failure *failure = &system->failure;
    bool any = false;
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++) {
        const struct channel *other = system->channels[number];
        if (!other || other->reads == waiting->reads || other->connection != waiting->connection)
            continue;
        any = true;
        failure_append(failure, "  %s %s %" PRIu64 " words of %u bytes\n",
                       channel_label(number).text,
                       other->state == CHANNEL_IDLE ? "has finished, after" : "is set up for",
                       stream_words(other), other->mode);
        if (stream_words(other) != stream_words(waiting))
            failure_append(failure, "  the two sides move different numbers of words; each word "
                                    "read is one word written, so make them equal\n");
    }
    if (!any)
        failure_append(failure, "  no %s channel has started on that connection\n",
                       waiting->reads ? "write" : "read");
}

static void describe_wait(struct system *system, const struct channel *channel)
{
    uint64_t moved_words = connection_words(channel->link_bytes, channel->mode);
    failure_append(&system->failure,
                   "  %s waits for connection %d to %s %" PRIu64 " more of its %" PRIu64
                   " words of %u bytes\n",
                   channel_label(channel->number).text, channel->connection,
                   channel->reads ? "take" : "give", stream_words(channel) - moved_words,
                   stream_words(channel), channel->mode);
    if (channel->link && channel->link->passes_through)
        describe_partners(system, channel);
    else
        failure_append(&system->failure, "  the %s on that connection has stopped\n",
                       channel->reads ? "sink" : "source");
}

void stall_diagnose(struct system *system)
{
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++) {
        const struct channel *channel = system->channels[number];
        if (!channel || channel->state == CHANNEL_IDLE)
            continue;
        if (failure_begin(&system->failure, VERDICT_STALLED, system_last_activity_ps(system),
                          (int)number, channel->beat_check.beats))
            failure_append(&system->failure, ", beat %" PRIu64 "\n", channel->beat_check.beats);
        describe_wait(system, channel);
    }
}

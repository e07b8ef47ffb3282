/* Says what each channel that cannot finish is waiting for. */
#include "sim/core/system/stall.h"

#include <inttypes.h>

#include "models/edmac/connection.h"

static uint64_t stream_words(const struct channel *channel)
{
    return connection_words(channel->driver.stream.bytes, channel->driver.stream.mode);
}

static void describe_partners(struct failure *failure, struct channel *const *channels,
                              const struct channel *waiting)
{
    bool any = false;
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++) {
        const struct channel *other = channels[number];
        if (!other || other->reads == waiting->reads ||
            other->driver.stream.connection != waiting->driver.stream.connection)
            continue;
        any = true;
        failure_append(
            failure, "  %s %s %" PRIu64 " words of %u bytes\n", channel_label(number).text,
            other->driver.state == CHANNEL_IDLE ? "has finished, after" : "is set up for",
            stream_words(other), other->driver.stream.mode);
        if (stream_words(other) != stream_words(waiting))
            failure_append(failure, "  the two sides move different numbers of words; each word "
                                    "read is one word written, so make them equal\n");
    }
    if (!any)
        failure_append(failure, "  no %s channel has started on that connection\n",
                       waiting->reads ? "write" : "read");
}

static void describe_wait(struct failure *failure, struct channel *const *channels,
                          const struct channel *channel)
{
    uint64_t moved_words =
        connection_words(channel->driver.stream.link_bytes, channel->driver.stream.mode);
    failure_append(failure,
                   "  %s waits for connection %d to %s %" PRIu64 " more of its %" PRIu64
                   " words of %u bytes\n",
                   channel_label(channel->number).text, channel->driver.stream.connection,
                   channel->reads ? "take" : "give", stream_words(channel) - moved_words,
                   stream_words(channel), channel->driver.stream.mode);
    if (channel->driver.stream.link && channel->driver.stream.link->passes_through)
        describe_partners(failure, channels, channel);
    else
        failure_append(failure, "  the %s on that connection has stopped\n",
                       channel->reads ? "sink" : "source");
}

void stall_diagnose(struct channel *const channels[EDMAC_CHANNELS], uint64_t time_ps,
                    struct failure *failure)
{
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++) {
        const struct channel *channel = channels[number];
        if (!channel || channel->driver.state == CHANNEL_IDLE)
            continue;
        if (failure_begin(failure, VERDICT_STALLED, time_ps, (int)number, channel_beats(channel)))
            failure_append(failure, ", beat %" PRIu64 "\n", channel_beats(channel));
        describe_wait(failure, channels, channel);
    }
}

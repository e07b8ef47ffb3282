/* Finds where a channel's transfer and its source's frame part, and says why that is fatal. */
#include "sim/run/frame_length.h"

#include <inttypes.h>

#include "models/min_max.h"

static void report_wrong_length(const struct channel *channel, const struct paced_device *device,
                                const char *device_name)
{
    struct failure *failure = channel->wiring->memory_check->failure;
    bool is_short = device->wanted_bytes < device->frame_bytes;
    if (!failure_begin(failure, is_short ? VERDICT_OVERFLOW : VERDICT_STALLED,
                       channel->wiring->kernel->now_ps, (int)channel->number,
                       channel->driver.master.stats.beats))
        return;

    failure_append(failure,
                   ": a frame of the wrong length\n"
                   "  the %s gives %" PRIu64 " lines of %u bytes, which is %" PRIu64
                   " bytes, and the channel is set up for %" PRIu64 "\n",
                   device_name, device->frame_bytes / device->line_bytes, device->line_bytes,
                   device->frame_bytes, channel->driver.stream.bytes);
    uint64_t missed_bytes = device->moved_bytes - channel->driver.stream.link_bytes;
    if (missed_bytes > 0)
        failure_append(failure, "  it started during the frame, and missed %" PRIu64 " bytes\n",
                       missed_bytes);
    if (is_short)
        failure_append(failure, "  no channel takes the last %" PRIu64 " bytes of frame %u\n",
                       device->frame_bytes - device->wanted_bytes, device->frames - 1);
    else
        failure_append(failure,
                       "  frame %u is over, and the channel waits for %" PRIu64 " more bytes\n",
                       device->frames - 1, device->wanted_bytes - device->frame_bytes);
    wiring_stop_on_failure(channel->wiring);
}

/* Channels that share a source get the same stream, so only the one that takes most counts. */
uint64_t frame_length_check(const struct channel *channel, const struct paced_device *device,
                            const char *device_name)
{
    const struct stream *stream = &channel->driver.stream;
    uint64_t end_bytes = device->moved_bytes + stream->bytes - stream->link_bytes;
    if (device->wanted_bytes == device->frame_bytes || end_bytes < device->wanted_bytes)
        return TIME_NEVER;

    uint64_t parting_ps = paced_due_ps(device, min_u64(end_bytes, device->frame_bytes));
    if (parting_ps > channel->wiring->kernel->now_ps)
        return parting_ps;
    report_wrong_length(channel, device, device_name);
    return TIME_NEVER;
}

/* Follows the reads and writes of the channels' registers. */
#include "sim/tools/replay/accesses.h"

#include "sim/tools/replay/provenance.h"

#define REASON_PACKED 0x01u /* done, through PackMem */
#define REASON_POP    0x04u

static void start_channel(struct tracker *tracker, unsigned number)
{
    const struct tracked_channel *channel = &tracker->channels[number];
    struct logged_transfer *transfer = tracker_transfer_at(
        tracker, number, STAGE_STARTED,
        channel->stage < STAGE_STARTED && !channel->reprogrammed && !channel->interrupted);
    if (!transfer)
        return;
    transfer->line = tracker->line;
    if (tracker->time_us != NO_TIME)
        transfer->start_us = tracker->time_us;
}

static void note_stop(struct tracker *tracker, struct tracked_channel *channel, bool early)
{
    if (!channel->latest || (channel->lacks_data && !early))
        return;
    channel->latest->aborted |= early && !channel->finished;
    channel->finished = !channel->latest->aborted;
    tracker_end_waiting(tracker, channel->latest);
}

static void read_reason(struct tracker *tracker, struct tracked_channel *channel, uint32_t reason)
{
    bool early = reason & (EDMAC_REASON_ABORT | REASON_POP);
    if (!channel->reason_stale && (early || reason & (EDMAC_REASON_DONE | REASON_PACKED)))
        note_stop(tracker, channel, early);
    channel->reason_read |= reason && !channel->reason_stale;
    channel->reason_stale = false;
}

/* A camera may drop the top bits of the address, which its bus ignores. */
static void read_pointer(struct tracker *tracker, unsigned number, uint32_t pointer,
                         bool may_be_cut)
{
    const struct camera *camera = &tracker->log->camera;
    uint32_t address = tracker->channels[number].latest->setup.transfer.address;
    if (!may_be_cut && pointer < camera_span_bytes(camera) && address >= camera_span_bytes(camera))
        pointer = logged_pointer_near(camera, pointer, address);
    tracker_see_pointer(tracker, number, pointer, may_be_cut);
}

static bool describes_transfer(uint32_t offset)
{
    return offset >= EDMAC_FLAGS && offset <= EDMAC_OFF3 && offset % 4 == 0;
}

/* NULL unless the address is within the registers of a channel that the camera has. */
static struct tracked_channel *channel_at(struct tracker *tracker, uint32_t address,
                                          unsigned *number, uint32_t *offset)
{
    return channel_at_address(address, number, offset) &&
                   channel_exists(*number, tracker->log->camera.digic)
               ? &tracker->channels[*number]
               : NULL;
}

void accesses_read(struct tracker *tracker, uint32_t address, uint32_t value, bool may_be_cut)
{
    unsigned number;
    uint32_t offset;
    struct tracked_channel *channel = channel_at(tracker, address, &number, &offset);
    if (!channel || !channel->latest || channel->stage == STAGE_CALLED)
        return;
    if (offset == EDMAC_ADDRESS && !channel->readdressed)
        read_pointer(tracker, number, value, may_be_cut);
    else if (offset == EDMAC_CONTROL && !(value & EDMAC_CONTROL_START))
        note_stop(tracker, channel, false);
    else if (offset == EDMAC_REASON)
        read_reason(tracker, channel, value);
}

void accesses_write(struct tracker *tracker, uint32_t address, uint32_t value)
{
    unsigned number;
    uint32_t offset;
    if (!provenance_of_write(tracker->log, tracker->line, address))
        return;
    if (!channel_at_address(address, &number, &offset)) {
        routing_write(&tracker->bank.routing, address, value);
        return;
    }
    struct tracked_channel *channel = channel_at(tracker, address, &number, &offset);
    if (offset == EDMAC_CONTROL && value & EDMAC_CONTROL_START) {
        if (provenance_of_channel(tracker->log, tracker->line, number))
            start_channel(tracker, number);
    } else if (channel && describes_transfer(offset)) {
        tracker_set(tracker, number, offset, value);
        tracker->bank.channels[number].is_from_call = false;
    } else if (channel && offset == EDMAC_ABORT && (value & EDMAC_ABORT_KEY) == EDMAC_ABORT_KEY &&
               channel->stage != STAGE_CALLED) {
        note_stop(tracker, channel, true);
    }
}

void accesses_forget(struct tracker *tracker, uint32_t address)
{
    unsigned number;
    uint32_t offset;
    if (channel_at(tracker, address, &number, &offset) && describes_transfer(offset))
        tracker_unset(tracker, number, offset);
}

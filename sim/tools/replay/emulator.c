/* Follows qemu-eos's announcement of each transfer, and its report of the end. */
#include "sim/tools/replay/emulator.h"

#include <inttypes.h>

static bool awaits_completion(const struct tracked_channel *channel)
{
    return channel->latest && !channel->reported && !channel->latest->aborted;
}

/* The address that a call gave need not be the one that reached the register. */
static void note_start_address(struct tracker *tracker, struct logged_transfer *transfer,
                               uint32_t address, uint64_t line)
{
    if (logged_knows(transfer, KNOWN_ADDRESS) && !transfer->address_assumed &&
        !transfer->is_from_call) {
        transfer_log_claim(tracker->log, transfer,
                           (struct claim){.kind = CLAIM_START, .line = line, .logged = {address}});
        return;
    }
    transfer->setup.transfer.address = address;
    transfer->known |= KNOWN_ADDRESS;
    transfer->address_assumed = false;
}

/* A write channel that had to wait for its data is announced again when the data comes. */
static bool is_retry(const struct tracked_channel *channel, const struct announcement *told)
{
    const struct logged_transfer *latest = channel->latest;
    if (!awaits_completion(channel) || channel->reprogrammed)
        return false;
    return channel->stage == STAGE_STARTED || !logged_knows(latest, KNOWN_SIZE) ||
           (latest->setup.transfer.address == told->address &&
            logged_has_geometry(latest, &told->geometry));
}

/* What both the transfer and the announcement know, and give differently. */
static unsigned disagreements(const struct logged_transfer *transfer,
                              const struct announcement *told)
{
    unsigned both = transfer->known & told->known, found = 0;
    if (both & KNOWN_FLAGS && transfer->setup.transfer.flags != told->flags)
        found |= KNOWN_FLAGS;
    /* Flags that came with another geometry are as old as that. */
    if ((both & KNOWN_GEOMETRY) == KNOWN_GEOMETRY &&
        !logged_has_geometry(transfer, &told->geometry))
        found |= KNOWN_GEOMETRY | KNOWN_FLAGS;
    return found;
}

/*
 * Firmware can change a channel without a call that is hooked, so the announcement outranks a call.
 * Logged register writes outrank it, since they are what the simulator is given.
 */
static void take_set_up(struct tracker *tracker, struct logged_transfer *transfer,
                        const struct announcement *told)
{
    struct setup *setup = &transfer->setup;
    unsigned disputed = disagreements(transfer, told);
    if (transfer->is_from_call)
        transfer->known &= ~disputed;
    else if (disputed)
        warnings_add(&tracker->log->warnings, "incomplete",
                     "line %" PRIu64 " gives channel %u %s than the lines before it, which are "
                     "used. The log may lack some register writes",
                     told->line, told->channel,
                     disputed & KNOWN_GEOMETRY ? "another geometry" : "other flags");

    unsigned gaps = told->known & ~transfer->known;
    if (transfer->connection == ROUTE_NONE)
        transfer->connection = told->connection;
    if (gaps & KNOWN_FLAGS)
        setup->transfer.flags = told->flags;
    if (gaps & KNOWN_GEOMETRY) {
        setup->transfer.geometry = told->geometry.held;
        setup->written = told->geometry.written;
        setup->other = told->geometry.other;
    }
    transfer->known |= told->known;
}

void emulator_announce(struct tracker *tracker, const struct announcement *told)
{
    bool goes_on = is_retry(&tracker->channels[told->channel], told);
    struct logged_transfer *transfer =
        tracker_transfer_at(tracker, told->channel, STAGE_ANNOUNCED, goes_on);
    if (!transfer)
        return;
    if (transfer->first_line == tracker->line)
        transfer->line = transfer->first_line = told->line;
    note_start_address(tracker, transfer, told->address, told->line);
    take_set_up(tracker, transfer, told);
    transfer->is_from_call = false;
}

void emulator_put_off(struct tracker *tracker, unsigned channel)
{
    tracker->channels[channel].lacks_data = true;
}

/* Only a write channel is reported late. It may have ignored writes while it waited. */
static bool completes_latest(const struct tracked_channel *channel, const struct completion *told)
{
    if (!awaits_completion(channel))
        return false;
    const struct transfer *latest = &channel->latest->setup.transfer;
    return !channel->reprogrammed ||
           (!channel_reads(told->channel) && latest->address == told->start &&
            geometry_bytes(&latest->geometry) == told->bytes);
}

void emulator_complete(struct tracker *tracker, const struct completion *told)
{
    struct tracked_channel *channel = &tracker->channels[told->channel];
    struct logged_transfer *transfer = tracker_transfer_at(tracker, told->channel, STAGE_REPORTED,
                                                           completes_latest(channel, told));
    if (!transfer)
        return;
    channel->reported = channel->finished = true;
    channel->lacks_data = false;
    transfer->over_line = NO_LINE;
    transfer->midway_line = 0;
    note_start_address(tracker, transfer, told->start, tracker->line);
    other_reading_settle(&transfer->setup.transfer, &transfer->setup.other, told->end);
    tracker_claim(tracker, transfer, CLAIM_BYTES, told->bytes, false);
    tracker_claim(tracker, transfer, CLAIM_END, told->end, told->end_may_be_cut);
}

/* Follows the calls that connect, set up and start a channel. */
#include "sim/tools/replay/calls.h"

#include "models/edmac/extent.h"
#include "sim/tools/replay/provenance.h"

void calls_connect(struct tracker *tracker, unsigned channel, enum direction direction,
                   uint32_t connection)
{
    if (provenance_of_direction(tracker->log, tracker->line, channel, direction))
        register_bank_connect(&tracker->bank, channel, direction, logged_connection(connection));
}

static void set_or_unset(struct tracker *tracker, unsigned channel, uint32_t offset, bool is_known,
                         uint32_t value)
{
    if (is_known)
        tracker_set(tracker, channel, offset, value);
    else
        tracker_unset(tracker, channel, offset);
}

void calls_set_up(struct tracker *tracker, unsigned channel, const struct set_up_call *call)
{
    bool has_flags = generation_of(tracker->log->camera.digic)->has_flags;
    set_or_unset(tracker, channel, EDMAC_ADDRESS, call->known & KNOWN_ADDRESS, call->address);
    set_or_unset(tracker, channel, EDMAC_FLAGS, has_flags && call->known & KNOWN_FLAGS,
                 call->flags);
    if (call->has_struct)
        tracker_unset_geometry(tracker, channel);
    struct logged_transfer *transfer = tracker_begin(tracker, channel, STAGE_CALLED);
    if (transfer)
        transfer->start_is_unseen = true;
}

void calls_give_struct(struct tracker *tracker, unsigned channel,
                       const struct logged_geometry *geometry)
{
    register_bank_take_geometry(&tracker->bank, channel, geometry);
    tracker_amend_call(tracker, channel);
}

void calls_start(struct tracker *tracker, unsigned number)
{
    const struct tracked_channel *channel = &tracker->channels[number];
    struct logged_transfer *transfer = channel->latest;
    tracker->shows_starts = true;
    if (!transfer || !transfer->start_is_unseen || channel->stage != STAGE_CALLED) {
        tracker_begin(tracker, number, STAGE_CALLED);
        return;
    }
    tracker_amend_call(tracker, number);
    transfer->start_is_unseen = false;
    transfer->line = transfer->first_line = tracker->line;
    transfer->start_us = tracker->time_us;
}

/* The fields may differ, since a notation does not give those that were written. */
static bool moves_alike(const struct logged_transfer *transfer, const struct geometry *other)
{
    const struct geometry *own = &transfer->setup.transfer.geometry;
    struct extent own_extent = geometry_extent(own), other_extent = geometry_extent(other);
    return logged_knows(transfer, KNOWN_SIZE | KNOWN_OFFSETS) &&
           geometry_bytes(own) == geometry_bytes(other) &&
           geometry_lines(own) == geometry_lines(other) && own_extent.low == other_extent.low &&
           own_extent.high == other_extent.high;
}

static bool has_geometry_of(const struct logged_transfer *transfer, const struct snapshot *seen)
{
    const struct other_reading *other = &seen->geometry.other;
    int64_t end = geometry_end_offset(&transfer->setup.transfer.geometry);
    return moves_alike(transfer, &seen->geometry.held) &&
           (end == geometry_end_offset(&seen->geometry.held) ||
            (other->exists && end == geometry_end_offset(&other->geometry)));
}

/* A pointer that has left the channel's address may show where the transfer before ended. */
static bool ends_transfer_before(struct tracker *tracker, const struct tracked_channel *channel,
                                 uint32_t pointer)
{
    struct logged_transfer *before = channel->before;
    if (!before || !logged_knows(before, KNOWN_PATH))
        return false;
    pointer = logged_pointer_near(&tracker->log->camera, pointer, before->setup.transfer.address);
    if (!other_reading_settle(&before->setup.transfer, &before->setup.other, pointer))
        return false;
    transfer_log_claim(
        tracker->log, before,
        (struct claim){.kind = CLAIM_END, .line = tracker->line, .logged = {pointer}});
    return true;
}

void calls_snapshot_at_start(struct tracker *tracker, unsigned number, const struct snapshot *seen)
{
    struct tracked_channel *channel = &tracker->channels[number];
    struct logged_transfer *transfer = channel->latest;
    if (!transfer || channel->stage != STAGE_CALLED)
        return;
    uint32_t pointer = logged_pointer_near(&tracker->log->camera, seen->pointer, seen->address);
    bool is_new = channel->began_readdressed || seen->address != channel->given_address;
    bool stands_there = seen->has_pointer && pointer == seen->address;
    bool goes_on = seen->has_pointer && !stands_there &&
                   ends_transfer_before(tracker, channel, pointer) && !is_new;

    register_bank_write(&tracker->bank, number, EDMAC_ADDRESS, goes_on ? pointer : seen->address);
    if (seen->has_geometry && !has_geometry_of(transfer, seen)) {
        register_bank_take_geometry(&tracker->bank, number, &seen->geometry);
        transfer->size_may_be_cut = seen->geometry_may_be_cut;
    }
    tracker_amend_call(tracker, number);
    transfer->address_assumed = !is_new && !stands_there && !goes_on;
    channel->given_address = seen->address;
}

/* Without a hook on the starts, an interrupt at the end is all that shows a transfer. */
static bool begin_at_interrupt(struct tracker *tracker, unsigned number,
                               const struct snapshot *seen, uint32_t pointer)
{
    struct transfer ended = {seen->geometry.held, seen->address};
    struct other_reading other = seen->geometry.other;
    if (tracker->shows_starts || !other_reading_settle(&ended, &other, pointer))
        return false;
    tracker_set(tracker, number, EDMAC_ADDRESS, seen->address);
    register_bank_take_geometry(&tracker->bank, number, &seen->geometry);
    struct logged_transfer *transfer = tracker_begin(tracker, number, STAGE_REPORTED);
    if (transfer)
        transfer->start_is_unseen = true;
    return transfer;
}

void calls_snapshot_at_interrupt(struct tracker *tracker, unsigned number,
                                 const struct snapshot *seen)
{
    struct tracked_channel *channel = &tracker->channels[number];
    uint32_t pointer = logged_pointer_near(&tracker->log->camera, seen->pointer, seen->address);
    if (!seen->has_geometry)
        return;
    bool is_latests = channel->latest && !channel->interrupted && !channel->readdressed &&
                      seen->address == channel->given_address &&
                      has_geometry_of(channel->latest, seen);
    if (!is_latests && !begin_at_interrupt(tracker, number, seen, pointer))
        return;

    struct logged_transfer *transfer = channel->latest;
    if (seen->has_flags && generation_of(tracker->log->camera.digic)->has_flags) {
        transfer->setup.transfer.flags = seen->flags;
        transfer->known |= KNOWN_FLAGS;
    }
    tracker_see_pointer(tracker, number, pointer, false);
    channel->interrupted = transfer->stopped_on_camera = logged_claim(transfer, CLAIM_END);
    if (channel->stage == STAGE_CALLED)
        channel->stage = STAGE_REPORTED;
}

static bool was_never_started(const struct logged_transfer *transfer)
{
    return transfer->start_is_unseen && transfer->claim_count == 0;
}

void calls_finish(struct tracker *tracker)
{
    if (tracker->shows_starts)
        transfer_log_remove(tracker->log, was_never_started);
}

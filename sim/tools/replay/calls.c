/* Follows the calls that connect, set up and start a channel. */
#include "sim/tools/replay/calls.h"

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
    tracker->bank.channels[channel].is_from_call = true;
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
    if (!tracker_is_only_set_up(channel)) {
        tracker_begin(tracker, number, STAGE_CALLED);
        return;
    }
    tracker_amend_call(tracker, number);
    transfer->start_is_unseen = false;
    transfer->line = transfer->first_line = tracker->line;
    transfer->start_us = tracker->time_us;
}

static uint32_t pointer_of(const struct tracker *tracker, const struct snapshot *seen,
                           uint32_t address)
{
    return logged_pointer_near(&tracker->log->camera, seen->pointer, address);
}

/* Then it may only show the address that firmware wrote. */
static bool stands_at_address(const struct tracker *tracker, const struct snapshot *seen)
{
    return pointer_of(tracker, seen, seen->address) == seen->address;
}

static bool is_end_of(const struct tracker *tracker, const struct snapshot *seen,
                      const struct logged_transfer *transfer)
{
    if (!transfer || !logged_knows(transfer, KNOWN_PATH))
        return false;
    struct setup tried = transfer->setup;
    return other_reading_settle(&tried.transfer, &tried.other,
                                pointer_of(tracker, seen, tried.transfer.address));
}

static void lose_track(const struct tracker *tracker, struct logged_transfer *transfer,
                       uint32_t pointer)
{
    if (!transfer->lost.line)
        transfer->lost = (struct logged_pointer){tracker->line, pointer};
}

/*
 * The channel has been set up anew since `transfer`, which may be NULL. So the pointer can confirm
 * that transfer's end, and then this gives true, but it cannot count against it.
 */
static bool see_late_pointer(struct tracker *tracker, const struct snapshot *seen,
                             struct logged_transfer *transfer)
{
    if (!transfer || !logged_knows(transfer, KNOWN_PATH) || stands_at_address(tracker, seen))
        return false;
    struct setup *setup = &transfer->setup;
    uint32_t pointer = pointer_of(tracker, seen, setup->transfer.address);
    bool at_end = other_reading_settle(&setup->transfer, &setup->other, pointer);
    if (at_end)
        tracker_claim(tracker, transfer, CLAIM_END, pointer, false);
    else if (!transfer->start_is_unseen)
        lose_track(tracker, transfer, pointer);
    return at_end;
}

void calls_snapshot_at_start(struct tracker *tracker, unsigned number, const struct snapshot *seen)
{
    struct tracked_channel *channel = &tracker->channels[number];
    struct logged_transfer *transfer = channel->latest;
    if (!transfer || channel->stage != STAGE_CALLED)
        return;
    bool is_new = channel->began_readdressed || seen->address != channel->given_address;
    bool stands_there = seen->has_pointer && stands_at_address(tracker, seen);
    bool goes_on = seen->has_pointer && see_late_pointer(tracker, seen, channel->before) && !is_new;

    register_bank_write(&tracker->bank, number, EDMAC_ADDRESS,
                        goes_on ? pointer_of(tracker, seen, seen->address) : seen->address);
    if (seen->has_geometry && !logged_has_geometry(transfer, &seen->geometry)) {
        register_bank_take_geometry(&tracker->bank, number, &seen->geometry);
        transfer->size_may_be_cut = seen->geometry_may_be_cut;
    }
    tracker_amend_call(tracker, number);
    transfer->address_assumed = !is_new && !stands_there && !goes_on;
    channel->given_address = seen->address;
}

static void take_flags(const struct tracker *tracker, const struct snapshot *seen,
                       struct logged_transfer *transfer)
{
    if (seen->has_flags && generation_of(tracker->log->camera.digic)->has_flags) {
        transfer->setup.transfer.flags = seen->flags;
        transfer->known |= KNOWN_FLAGS;
    }
}

static void interrupt_latest(struct tracker *tracker, unsigned number, const struct snapshot *seen)
{
    struct tracked_channel *channel = &tracker->channels[number];
    struct logged_transfer *transfer = channel->latest;
    take_flags(tracker, seen, transfer);
    tracker_see_pointer(tracker, number, pointer_of(tracker, seen, seen->address), false);
    channel->interrupted = transfer->stopped_on_camera = logged_claim(transfer, CLAIM_END);
    if (channel->stage == STAGE_CALLED)
        channel->stage = STAGE_REPORTED;
}

/* The interrupt is all that shows this transfer, and its address may already be the next one's. */
static void begin_at_interrupt(struct tracker *tracker, unsigned number,
                               const struct snapshot *seen)
{
    tracker_set(tracker, number, EDMAC_ADDRESS, seen->address);
    register_bank_take_geometry(&tracker->bank, number, &seen->geometry);
    struct logged_transfer *transfer = tracker_begin(tracker, number, STAGE_REPORTED);
    if (!transfer)
        return;
    transfer->start_is_unseen = true;
    if (is_end_of(tracker, seen, transfer)) {
        interrupt_latest(tracker, number, seen);
        return;
    }
    take_flags(tracker, seen, transfer);
    lose_track(tracker, transfer, pointer_of(tracker, seen, seen->address));
    tracker->channels[number].interrupted = true;
}

static bool shows_latest(const struct tracked_channel *channel, const struct snapshot *seen)
{
    return channel->latest && !channel->interrupted && !channel->readdressed &&
           seen->address == channel->given_address &&
           (!seen->has_geometry || logged_has_geometry(channel->latest, &seen->geometry));
}

/* Firmware may set up the next transfer while one still runs. */
static bool is_for_an_earlier_transfer(const struct tracker *tracker,
                                       const struct tracked_channel *channel,
                                       const struct snapshot *seen)
{
    return tracker_is_only_set_up(channel) && !is_end_of(tracker, seen, channel->latest) &&
           (tracker->shows_starts || is_end_of(tracker, seen, channel->before));
}

void calls_snapshot_at_interrupt(struct tracker *tracker, unsigned number,
                                 const struct snapshot *seen)
{
    const struct tracked_channel *channel = &tracker->channels[number];
    if (is_for_an_earlier_transfer(tracker, channel, seen))
        see_late_pointer(tracker, seen, channel->before);
    else if (shows_latest(channel, seen))
        interrupt_latest(tracker, number, seen);
    else if (channel->latest && !channel->latest->start_is_unseen &&
             logged_knows(channel->latest, KNOWN_PATH))
        see_late_pointer(tracker, seen, channel->latest);
    else if (seen->has_geometry)
        begin_at_interrupt(tracker, number, seen);
}

static bool was_never_started(const struct logged_transfer *transfer)
{
    return transfer->start_is_unseen && transfer->claim_count == 0 && !transfer->lost.line;
}

void calls_finish(struct tracker *tracker)
{
    if (tracker->shows_starts)
        transfer_log_remove(tracker->log, was_never_started);
}

/* Follows each channel's state through a log, and collects its transfers. */
#include "sim/tools/replay/tracker.h"

#include "sim/input/geometry/hazards/overlap.h"
#include "sim/tools/replay/provenance.h"

#define REASON_PACKED 0x01u /* done, through PackMem */
#define REASON_POP    0x04u

#define PATH_SEARCH_STEPS 10000

void tracker_init(struct tracker *tracker, struct transfer_log *log)
{
    *tracker = (struct tracker){.log = log, .time_us = NO_TIME};
    register_bank_init(&tracker->bank, log->camera.digic);
}

static void claim_number(struct tracker *tracker, struct logged_transfer *transfer,
                         enum claim_kind kind, uint64_t number, bool may_be_cut)
{
    transfer_log_claim(
        tracker->log, transfer,
        (struct claim){
            .kind = kind, .line = tracker->line, .may_be_cut = may_be_cut, .logged = {number}});
}

static void end_waiting(const struct tracker *tracker, struct logged_transfer *transfer)
{
    if (transfer && transfer->over_line == NO_LINE)
        transfer->over_line = tracker->line;
}

/* Leaves the address register where the latest transfer did. True if that is only assumed. */
static bool carry_pointer(struct tracker *tracker, unsigned number)
{
    const struct tracked_channel *channel = &tracker->channels[number];
    const struct logged_transfer *before = channel->latest;
    if (!before || channel->readdressed)
        return false;
    if (channel->stopped_at_midway) {
        register_bank_write(&tracker->bank, number, EDMAC_ADDRESS, before->midway_pointer);
        return false;
    }
    /* Without the register writes, the log may hide a new address. */
    if (channel->stage != STAGE_STARTED || before->aborted || !logged_knows(before, KNOWN_PATH)) {
        register_bank_forget(&tracker->bank, number, EDMAC_ADDRESS);
        return false;
    }
    register_bank_write(&tracker->bank, number, EDMAC_ADDRESS, logged_end_address(before));
    return before->address_assumed || before->setup.other.exists ||
           !(channel->finished || logged_claim(before, CLAIM_END));
}

struct logged_transfer *tracker_begin(struct tracker *tracker, unsigned number, enum stage stage)
{
    struct tracked_channel *channel = &tracker->channels[number];
    struct logged_transfer *transfer = transfer_log_add(tracker->log, LOGGED_START, tracker->line);
    if (!transfer)
        return NULL;
    end_waiting(tracker, channel->latest);
    transfer->channel = number;
    transfer->start_us = tracker->time_us;
    transfer->address_assumed = carry_pointer(tracker, number);
    register_bank_read_out(&tracker->bank, transfer);
    *channel = (struct tracked_channel){
        .latest = transfer,
        .before =
            channel->latest && channel->latest->start_is_unseen ? channel->before : channel->latest,
        .given_address = channel->given_address,
        .began_readdressed = channel->readdressed,
        .stage = stage,
        .reason_stale = channel->latest && !channel->reason_read,
    };
    return transfer;
}

/* A hook fires as the function is entered, so the register writes come after it. */
void tracker_amend_call(struct tracker *tracker, unsigned number)
{
    struct tracked_channel *channel = &tracker->channels[number];
    if (!channel->latest || channel->stage != STAGE_CALLED)
        return;
    register_bank_read_out(&tracker->bank, channel->latest);
    channel->latest->over_line = NO_LINE;
    channel->reprogrammed = channel->readdressed = false;
}

/* The transfer that this stage tells of: the latest if it `goes_on` or was only called, or a new
 * one. */
static struct logged_transfer *transfer_at(struct tracker *tracker, unsigned number,
                                           enum stage stage, bool goes_on)
{
    struct tracked_channel *channel = &tracker->channels[number];
    if (!channel->latest || (!goes_on && channel->stage != STAGE_CALLED))
        return tracker_begin(tracker, number, stage);
    tracker_amend_call(tracker, number);
    channel->latest->start_is_unseen = false;
    if (stage > channel->stage)
        channel->stage = stage;
    return channel->latest;
}

static void start_channel(struct tracker *tracker, unsigned number)
{
    const struct tracked_channel *channel = &tracker->channels[number];
    struct logged_transfer *transfer = transfer_at(
        tracker, number, STAGE_STARTED,
        channel->stage < STAGE_STARTED && !channel->reprogrammed && !channel->interrupted);
    if (!transfer)
        return;
    transfer->line = tracker->line;
    if (tracker->time_us != NO_TIME)
        transfer->start_us = tracker->time_us;
}

static bool awaits_completion(const struct tracked_channel *channel)
{
    return channel->latest && !channel->reported && !channel->latest->aborted;
}

static void note_start_address(struct tracker *tracker, struct logged_transfer *transfer,
                               uint32_t address, uint64_t line)
{
    if (logged_knows(transfer, KNOWN_ADDRESS) && !transfer->address_assumed) {
        transfer_log_claim(tracker->log, transfer,
                           (struct claim){.kind = CLAIM_START, .line = line, .logged = {address}});
        return;
    }
    transfer->setup.transfer.address = address;
    transfer->known |= KNOWN_ADDRESS;
    transfer->address_assumed = false;
}

static bool is_like(const struct logged_transfer *transfer, uint32_t address, uint64_t bytes)
{
    return transfer->setup.transfer.address == address &&
           geometry_bytes(&transfer->setup.transfer.geometry) == bytes;
}

/* A write channel that had to wait for its data is announced again when the data comes. */
static bool is_retry(const struct tracked_channel *channel, const struct announcement *told)
{
    if (!awaits_completion(channel) || channel->reprogrammed)
        return false;
    return channel->stage == STAGE_STARTED || !logged_knows(channel->latest, KNOWN_SIZE) ||
           is_like(channel->latest, told->address, geometry_bytes(&told->geometry.held));
}

void tracker_announce(struct tracker *tracker, const struct announcement *told)
{
    struct logged_transfer *transfer = transfer_at(
        tracker, told->channel, STAGE_ANNOUNCED, is_retry(&tracker->channels[told->channel], told));
    if (!transfer)
        return;
    if (transfer->first_line == tracker->line)
        transfer->line = transfer->first_line = told->line;
    note_start_address(tracker, transfer, told->address, told->line);

    /* The registers come first; the announcement fills their gaps. */
    struct setup *setup = &transfer->setup;
    if (transfer->connection == ROUTE_NONE)
        transfer->connection = told->connection;
    if (told->known & ~transfer->known & KNOWN_FLAGS)
        setup->transfer.flags = told->flags;
    if (told->known & ~transfer->known & (KNOWN_SIZE | KNOWN_OFFSETS)) {
        setup->transfer.geometry = told->geometry.held;
        setup->written = told->geometry.written;
        setup->other = told->geometry.other;
    }
    transfer->known |= told->known;
}

void tracker_complete(struct tracker *tracker, const struct completion *told)
{
    struct tracked_channel *channel = &tracker->channels[told->channel];
    /* Only a write channel is reported late. It may have ignored writes while it waited. */
    bool goes_on = awaits_completion(channel) &&
                   (!channel->reprogrammed || (!channel_reads(told->channel) &&
                                               is_like(channel->latest, told->start, told->bytes)));
    struct logged_transfer *transfer = transfer_at(tracker, told->channel, STAGE_REPORTED, goes_on);
    if (!transfer)
        return;
    channel->reported = channel->finished = true;
    transfer->over_line = NO_LINE;
    note_start_address(tracker, transfer, told->start, tracker->line);
    other_reading_settle(&transfer->setup.transfer, &transfer->setup.other, told->end);
    claim_number(tracker, transfer, CLAIM_BYTES, told->bytes, false);
    claim_number(tracker, transfer, CLAIM_END, told->end, told->end_may_be_cut);
}

/* On a line or just past one. An empty line can put it anywhere, and so can a search that gives up.
 */
static bool may_pass(const struct transfer *transfer, uint32_t pointer)
{
    const struct geometry *geometry = &transfer->geometry;
    if (geometry->xb == 0 || (geometry->xa == 0 && geometry->xn > 0))
        return true;
    struct lattices lines = geometry_lattices(geometry, transfer->address);
    struct lattices around = lattices_of_rectangle((int64_t)pointer - 1, 2, 1, 0);
    return overlap_between(&lines, &around, INT64_C(1) << 32, PATH_SEARCH_STEPS).verdict !=
           OVERLAP_NONE;
}

void tracker_see_pointer(struct tracker *tracker, unsigned number, uint32_t pointer,
                         bool may_be_cut)
{
    struct tracked_channel *channel = &tracker->channels[number];
    struct logged_transfer *transfer = channel->latest;
    struct transfer *held = &transfer->setup.transfer;
    bool knows_path = logged_knows(transfer, KNOWN_PATH);
    bool at_end = knows_path && other_reading_settle(held, &transfer->setup.other, pointer);
    if (channel->finished || at_end) {
        claim_number(tracker, transfer, CLAIM_END, pointer, may_be_cut);
        if (pointer != held->address)
            end_waiting(tracker, transfer);
    } else if (knows_path && !may_pass(held, pointer)) {
        claim_number(tracker, transfer, CLAIM_POINTER, pointer, may_be_cut);
        return;
    }
    transfer->midway_line = channel->finished || at_end ? 0 : tracker->line;
    transfer->midway_pointer = pointer;
    channel->stopped_at_midway = transfer->aborted;
}

static void note_stop(struct tracker *tracker, struct tracked_channel *channel, bool early)
{
    if (!channel->latest)
        return;
    channel->latest->aborted |= early && !channel->finished;
    channel->finished = !channel->latest->aborted;
    end_waiting(tracker, channel->latest);
}

static void read_reason(struct tracker *tracker, struct tracked_channel *channel, uint32_t reason)
{
    bool early = reason & (EDMAC_REASON_ABORT | REASON_POP);
    if (!channel->reason_stale && (early || reason & (EDMAC_REASON_DONE | REASON_PACKED)))
        note_stop(tracker, channel, early);
    channel->reason_read |= reason && !channel->reason_stale;
    channel->reason_stale = false;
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

void tracker_read(struct tracker *tracker, uint32_t address, uint32_t value, bool may_be_cut)
{
    unsigned number;
    uint32_t offset;
    struct tracked_channel *channel = channel_at(tracker, address, &number, &offset);
    if (!channel || !channel->latest || channel->stage == STAGE_CALLED)
        return;
    if (offset == EDMAC_ADDRESS && !channel->readdressed)
        tracker_see_pointer(tracker, number, value, may_be_cut);
    else if (offset == EDMAC_CONTROL && !(value & EDMAC_CONTROL_START))
        note_stop(tracker, channel, false);
    else if (offset == EDMAC_REASON)
        read_reason(tracker, channel, value);
}

static void note_reprogramming(struct tracker *tracker, unsigned number, uint32_t offset)
{
    struct tracked_channel *channel = &tracker->channels[number];
    channel->reprogrammed = true;
    channel->readdressed |= offset == EDMAC_ADDRESS;
    end_waiting(tracker, channel->latest);
}

void tracker_set(struct tracker *tracker, unsigned channel, uint32_t offset, uint32_t value)
{
    register_bank_write(&tracker->bank, channel, offset, value);
    note_reprogramming(tracker, channel, offset);
    if (offset == EDMAC_ADDRESS)
        tracker->channels[channel].given_address = value;
}

void tracker_unset(struct tracker *tracker, unsigned channel, uint32_t offset)
{
    register_bank_forget(&tracker->bank, channel, offset);
    note_reprogramming(tracker, channel, offset);
}

void tracker_unset_geometry(struct tracker *tracker, unsigned channel)
{
    for (uint32_t offset = EDMAC_YN_XN; offset <= EDMAC_OFF3; offset += 4)
        tracker_unset(tracker, channel, offset);
}

void tracker_unset_all(struct tracker *tracker, uint64_t channel)
{
    for (uint32_t offset = EDMAC_FLAGS; channel < LOG_CHANNELS && offset <= EDMAC_OFF3; offset += 4)
        tracker_unset(tracker, (unsigned)channel, offset);
}

void tracker_write(struct tracker *tracker, uint32_t address, uint32_t value)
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
    } else if (channel && offset == EDMAC_ABORT && (value & EDMAC_ABORT_KEY) == EDMAC_ABORT_KEY &&
               channel->stage != STAGE_CALLED) {
        note_stop(tracker, channel, true);
    }
}

void tracker_forget(struct tracker *tracker, uint32_t address)
{
    unsigned number;
    uint32_t offset;
    if (channel_at(tracker, address, &number, &offset) && describes_transfer(offset))
        tracker_unset(tracker, number, offset);
}

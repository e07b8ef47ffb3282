/* Follows each channel's state through a log, and collects its transfers. */
#include "sim/tools/replay/tracker.h"

#include "sim/input/geometry/hazards/overlap.h"

#define PATH_SEARCH_STEPS 10000

void tracker_init(struct tracker *tracker, struct transfer_log *log)
{
    *tracker = (struct tracker){.log = log, .time_us = NO_TIME};
    register_bank_init(&tracker->bank, log->camera.digic);
}

void tracker_claim(struct tracker *tracker, struct logged_transfer *transfer, enum claim_kind kind,
                   uint64_t number, bool may_be_cut)
{
    transfer_log_claim(
        tracker->log, transfer,
        (struct claim){
            .kind = kind, .line = tracker->line, .may_be_cut = may_be_cut, .logged = {number}});
}

void tracker_end_waiting(const struct tracker *tracker, struct logged_transfer *transfer)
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
    bool never_started = tracker->shows_starts && tracker_is_only_set_up(channel);
    tracker_end_waiting(tracker, channel->latest);
    transfer->channel = number;
    transfer->start_us = tracker->time_us;
    transfer->address_assumed = carry_pointer(tracker, number);
    register_bank_read_out(&tracker->bank, transfer);
    *channel = (struct tracked_channel){
        .latest = transfer,
        .before = never_started ? channel->before : channel->latest,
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

struct logged_transfer *tracker_transfer_at(struct tracker *tracker, unsigned number,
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

/* On a line or just past one. With an empty line, or a search that gives up, it may be anywhere. */
static bool may_pass(const struct transfer *transfer, uint32_t pointer)
{
    const struct geometry *geometry = &transfer->geometry;
    if (logged_has_empty_lines(geometry))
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
        tracker_claim(tracker, transfer, CLAIM_END, pointer, may_be_cut);
        if (pointer != held->address)
            tracker_end_waiting(tracker, transfer);
    } else if (knows_path && !may_pass(held, pointer)) {
        tracker_claim(tracker, transfer, CLAIM_POINTER, pointer, may_be_cut);
        return;
    }
    transfer->midway_line = channel->finished || at_end ? 0 : tracker->line;
    transfer->midway_pointer = pointer;
    channel->stopped_at_midway = transfer->aborted;
}

static void note_reprogramming(struct tracker *tracker, unsigned number, uint32_t offset)
{
    struct tracked_channel *channel = &tracker->channels[number];
    channel->reprogrammed = true;
    channel->readdressed |= offset == EDMAC_ADDRESS;
    tracker_end_waiting(tracker, channel->latest);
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

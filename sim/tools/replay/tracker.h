/*
 * Follows the channels through a log, in which several producers may tell of the same transfer.
 * The forms tell it what a line says through accesses.h, calls.h or emulator.h.
 */
#pragma once

#include "sim/tools/replay/register_bank.h"

/* Who has told of a transfer last, in the order in which they do. */
enum stage {
    STAGE_CALLED,    /* a hook on a firmware function */
    STAGE_ANNOUNCED, /* the emulator, as it begins */
    STAGE_REPORTED,  /* the emulator, as it ends */
    STAGE_STARTED,   /* the write to the control register */
};

/* What the log has shown of a channel since its latest transfer began. */
struct tracked_channel {
    struct logged_transfer *latest; /* NULL before the first */
    struct logged_transfer *before; /* the one that was started before it; or NULL */
    uint32_t given_address;         /* the last that firmware wrote */
    bool began_readdressed;
    enum stage stage;
    bool lacks_data; /* qemu-eos has put it off, though its registers say that it is done */
    bool reported;   /* by qemu-eos's byte count */
    bool finished;
    bool interrupted; /* dm-spy has seen its last interrupt */
    bool reprogrammed, readdressed;
    bool stopped_at_midway; /* the pointer was read after an abort */
    bool reason_read;
    bool reason_stale; /* the one before was never read, so the next "done" may be that */
};

struct tracker {
    struct transfer_log *log;
    uint64_t line;     /* being read */
    uint64_t time_us;  /* of that line; or NO_TIME */
    bool shows_starts; /* the log has a hook on the function that starts a channel */
    struct register_bank bank;
    struct tracked_channel channels[LOG_CHANNELS];
};

void tracker_init(struct tracker *tracker, struct transfer_log *log);

/* A damaged line has set up the channel, which may be any number. */
void tracker_unset_all(struct tracker *tracker, uint64_t channel);

/* For a channel that the camera has: */

/* `offset` is one from EDMAC_FLAGS to EDMAC_OFF3. */
void tracker_set(struct tracker *tracker, unsigned channel, uint32_t offset, uint32_t value);
/* The log does not give the new value. */
void tracker_unset(struct tracker *tracker, unsigned channel, uint32_t offset);
void tracker_unset_geometry(struct tracker *tracker, unsigned channel);

/* A new transfer, with what the registers hold. NULL once the log has failed. */
struct logged_transfer *tracker_begin(struct tracker *tracker, unsigned channel, enum stage stage);
/* The latest transfer if it `goes_on` or was only called, and otherwise a new one; or NULL. */
struct logged_transfer *tracker_transfer_at(struct tracker *tracker, unsigned channel,
                                            enum stage stage, bool goes_on);
/* The channel has had a transfer. */
void tracker_see_pointer(struct tracker *tracker, unsigned channel, uint32_t pointer,
                         bool may_be_cut);
/* If the latest transfer has only been called, it takes what the registers hold now. */
void tracker_amend_call(struct tracker *tracker, unsigned channel);

/* Each is for the line that is being read. */
void tracker_claim(struct tracker *tracker, struct logged_transfer *transfer, enum claim_kind kind,
                   uint64_t number, bool may_be_cut);
/* `transfer` may be NULL. */
void tracker_end_waiting(const struct tracker *tracker, struct logged_transfer *transfer);

/* Whether SetEDmac() is all that the log has shown of the latest transfer. */
static inline bool tracker_is_only_set_up(const struct tracked_channel *channel)
{
    return channel->latest && channel->latest->start_is_unseen && channel->stage == STAGE_CALLED;
}

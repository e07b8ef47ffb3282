/*
 * Follows the channels through a log. Each form tells it what a line says; it works out which
 * transfer that is about, since several producers may tell of the same one.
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
    bool reported, finished, interrupted;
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

/* Accesses to any address. */
void tracker_write(struct tracker *tracker, uint32_t address, uint32_t value);
void tracker_read(struct tracker *tracker, uint32_t address, uint32_t value, bool may_be_cut);
/* A write whose value the log does not give. */
void tracker_forget(struct tracker *tracker, uint32_t address);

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
/* The channel has had a transfer. */
void tracker_see_pointer(struct tracker *tracker, unsigned channel, uint32_t pointer,
                         bool may_be_cut);
/* If the latest transfer has only been called, it takes what the registers hold now. */
void tracker_amend_call(struct tracker *tracker, unsigned channel);

struct announcement {
    uint64_t line;
    unsigned channel;
    int connection; /* or ROUTE_NONE */
    uint32_t address, flags;
    struct logged_geometry geometry;
    unsigned known;
};

void tracker_announce(struct tracker *tracker, const struct announcement *announcement);

struct completion {
    unsigned channel;
    uint64_t bytes;
    uint32_t start, end;
    bool end_may_be_cut;
};

void tracker_complete(struct tracker *tracker, const struct completion *completion);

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
    enum stage stage;
    bool reported, finished;
    bool reprogrammed, readdressed;
    bool stopped_at_midway; /* the pointer was read after an abort */
    bool reason_read;
    bool reason_stale; /* the one before was never read, so the next "done" may be that */
};

struct tracker {
    struct transfer_log *log;
    uint64_t line; /* being read */
    struct register_bank bank;
    struct tracked_channel channels[EDMAC_CHANNELS];
};

/* False if out of memory. It is destroyed either way. */
bool tracker_init(struct tracker *tracker, struct transfer_log *log);
void tracker_destroy(struct tracker *tracker);

/* Accesses to any address. */
void tracker_write(struct tracker *tracker, uint32_t address, uint32_t value);
void tracker_read(struct tracker *tracker, uint32_t address, uint32_t value, bool may_be_cut);
/* A write whose value the log does not give. */
void tracker_forget(struct tracker *tracker, uint32_t address);

/* Whether a transfer on this channel can be followed. If not, the log has a warning or has failed.
 */
bool tracker_admits(struct tracker *tracker, uint64_t channel);

/* For a channel that it admits: */

/* Firmware has called a function that starts the channel, or sets it up to be started. */
void tracker_call(struct tracker *tracker, unsigned channel);
/* The registers of that call have been given on a later line. */
void tracker_amend_call(struct tracker *tracker, unsigned channel);

struct announcement {
    uint64_t line;
    unsigned channel;
    int connection; /* or ROUTE_NONE */
    struct transfer transfer;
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

/* Watches how the transfers that firmware starts meet on a connection. */
#pragma once

#include "sim/base/warnings.h"
#include "sim/core/system/system.h"

/* The other ends that a transfer has had, on a connection that passes data through. */
struct partners {
    unsigned count;
    bool is_one_to_one; /* it has had one, which had had no other before */
    bool was_aborted;   /* the latest */
    struct transfer latest;
};

/* A zeroed one is ready. */
struct partner_watch {
    struct partners of_channel[EDMAC_CHANNELS];
};

/* Whether they are now the two ends of one copy. Either may be NULL. */
bool are_partners(const struct channel *one, const struct channel *other);
/* Just after the channel has started. */
void partners_note_start(struct partner_watch *watch, const struct system *system,
                         const struct channel *started, struct warnings *warnings);
/* Just before a busy channel is aborted. */
void partners_note_abort(struct partner_watch *watch, const struct system *system,
                         const struct channel *aborted, struct warnings *warnings);
/* Warns if the busy channel would wait for ever, were no other one started. */
void partners_warn_of_wait(const struct partner_watch *watch, const struct system *system,
                           const struct channel *waiting, struct warnings *warnings);

/* NULL stands for a channel that has never been used. */
static inline bool channel_is_busy(const struct channel *channel)
{
    return channel && channel->monitor.registers.busy;
}

/* What a busy channel is doing. */
static inline struct transfer started_transfer(const struct channel *channel)
{
    return registers_decode(&channel->monitor.registers.image, channel->monitor.registers.digic);
}

/* What hooks on the firmware's functions say, told to the tracker. The camera has each channel. */
#pragma once

#include "sim/tools/replay/tracker.h"

void calls_connect(struct tracker *tracker, unsigned channel, enum direction direction,
                   uint32_t connection);

/* The arguments of SetEDmac(). */
struct set_up_call {
    uint32_t address, flags;
    unsigned known;  /* KNOWN_ADDRESS and KNOWN_FLAGS */
    bool has_struct; /* without one, the channel keeps its geometry */
};

/* It counts as a start unless the log turns out to show starts. */
void calls_set_up(struct tracker *tracker, unsigned channel, const struct set_up_call *call);
/* The struct of that call, from a later line. */
void calls_give_struct(struct tracker *tracker, unsigned channel,
                       const struct logged_geometry *geometry);
void calls_start(struct tracker *tracker, unsigned channel);

/* A hook's look at a channel: what firmware last wrote to it, and its live pointer. */
struct snapshot {
    uint32_t address, pointer, flags;
    bool has_pointer, has_flags, has_geometry;
    bool geometry_may_be_cut;
    struct logged_geometry geometry;
};

/* Taken just before the channel's latest start. */
void calls_snapshot_at_start(struct tracker *tracker, unsigned channel,
                             const struct snapshot *seen);
/* Taken as its interrupt came. It has a pointer. */
void calls_snapshot_at_interrupt(struct tracker *tracker, unsigned channel,
                                 const struct snapshot *seen);

/* After the last line. */
void calls_finish(struct tracker *tracker);

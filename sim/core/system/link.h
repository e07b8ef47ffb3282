/*
 * A link is one direction of a connection at work. It moves a word a clock: from a read channel or
 * a source, to write channels or a sink.
 */
#pragma once

#include "models/devices/free_stream.h"
#include "models/edmac/routing.h"
#include "sim/core/system/channel.h"

#define LINK_WRITERS_MAX 16

struct link {
    struct process process;
    struct system *system;
    bool passes_through;
    struct channel *reader;
    struct channel *writers[LINK_WRITERS_MAX];
    unsigned writer_count;
    struct stream_device *device; /* the source or sink, unless it passes through */
    struct free_stream free_stream;
    uint64_t free_ps; /* when the words on their way have all gone */
};

struct links {
    /* Set before a channel starts; NULL feeds or drains at full speed. */
    struct stream_device *sources[EDMAC_CONNECTIONS], *sinks[EDMAC_CONNECTIONS];
    struct link of_connection[EDMAC_CONNECTIONS]; /* into write channels */
    struct link of_channel[EDMAC_CHANNELS];       /* into a sink, or for an unrouted channel */
};

/* A starting channel joins the connection that the routing registers name at that time. */
void links_join(struct links *links, struct channel *channel);
/* Does nothing if it has left already. */
void link_leave(struct channel *channel);

/*
 * A link is one direction of a connection at work. It moves a word a clock: from a read channel or
 * a source, to write channels or a sink.
 */
#pragma once

#include "models/devices/free_stream.h"
#include "models/edmac/routing.h"
#include "sim/core/system/wiring.h"

#define LINK_WRITERS_MAX 16

/* A channel's end of a connection. Byte counts start from 0 with each transfer. */
struct stream {
    unsigned channel;
    bool reads;
    struct bus_master *master; /* the other side of the FIFO */
    struct data_check *check;  /* is told of each word that crosses */
    struct fifo fifo;

    /* Kept by the link */
    struct link *link;
    int connection; /* or ROUTE_NONE */
    unsigned mode;
    uint64_t bytes; /* of the whole transfer */
    uint64_t link_bytes;
    uint64_t link_done_ps;
    struct signal linked; /* link_bytes, as the channel may see it */
};

struct link {
    struct process process;
    const struct wiring *wiring;
    bool passes_through;
    struct stream *reader;
    struct stream *writers[LINK_WRITERS_MAX];
    unsigned writer_count;
    struct stream_device *device; /* the source or sink, unless it passes through */
    struct free_stream free_stream;
    uint64_t free_ps; /* when the words on their way have all gone */
};

struct links {
    const struct wiring *wiring;
    const struct routing *routing;
    /* Set before a channel starts; NULL feeds or drains at full speed. */
    struct stream_device *sources[EDMAC_CONNECTIONS], *sinks[EDMAC_CONNECTIONS];
    struct link of_connection[EDMAC_CONNECTIONS]; /* into write channels */
    struct link of_channel[EDMAC_CHANNELS];       /* into a sink, or for an unrouted channel */
};

/* A starting channel joins the connection that the routing registers name at that time. */
void links_join(struct links *links, struct stream *stream, uint64_t bytes, unsigned mode);
/* Does nothing if it has left already. */
void link_leave(struct stream *stream);

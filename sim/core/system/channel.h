/*
 * One EDMAC channel at work: its RTL, the FIFO between the bus and its connection, and the checks
 * that watch both. Byte counts start from 0 with each transfer.
 */
#pragma once

#include "models/edmac/register_file.h"
#include "sim/core/check/beat_check.h"
#include "sim/core/check/data_check.h"
#include "sim/core/check/injection.h"
#include "sim/core/system/bus.h"

struct link;
struct system;

enum channel_state {
    CHANNEL_IDLE,
    CHANNEL_WALKING,
    CHANNEL_DRAINING, /* the RTL has given its last beat, and the data is still on its way */
};

struct register_access {
    bool pending, write;
    uint8_t offset;
    uint32_t value; /* to write, or that was read */
};

/* Over all its transfers. */
struct channel_stats {
    uint64_t transfers;               /* finished */
    uint64_t started_ps, finished_ps; /* of the latest */
    uint64_t busy_ps;                 /* of the finished ones */
    uint64_t stall_ps;                /* with a beat on offer that was not taken */
    uint32_t served_pointer;          /* one past the last byte that the bus has served */
};

struct channel {
    struct process process;
    struct system *system;
    unsigned number;
    bool reads;

    struct rtl *rtl;
    struct rtl_outputs outputs;
    uint64_t next_edge_ps; /* the RTL has seen all the edges that matter before this one */
    enum channel_state state;
    struct register_file registers;
    struct register_access access;
    struct signal finished; /* counts transfers */

    unsigned mode;
    int connection; /* or ROUTE_NONE */
    uint64_t stream_bytes;
    uint64_t accepted_bytes;
    struct burst burst; /* being gathered */
    struct bus_master master;
    struct fifo fifo;

    /* Kept by the link */
    struct link *link;
    uint64_t link_bytes;
    uint64_t link_done_ps;
    struct signal linked; /* link_bytes, as the channel may see it */

    struct beat_check beat_check;
    struct data_check data_check;
    struct fault fault;
    struct channel_stats stats;
};

/* NULL if out of memory. */
struct channel *channel_create(struct system *system, unsigned number);
void channel_destroy(struct channel *channel);

/* The access takes the next edge of the engine clock; a read then leaves its value in `access`. */
void channel_write(struct channel *channel, uint32_t offset, uint32_t value);
void channel_read(struct channel *channel, uint32_t offset);

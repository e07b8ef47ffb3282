/*
 * A kind of peer: a bus master that is not an EDMAC channel. Its peers are numbered, and each does
 * one pass after another. A port on the bus carries one access at a time.
 */
#pragma once

#include "models/camera.h"
#include "models/edmac/geometry.h"
#include "models/settings.h"

#define PEER_NUMBERS_MAX  16
#define PEER_ACCESS_BYTES 128
#define PEER_WINDOW_BYTES 16384

enum peer_step_kind {
    PEER_IDLE, /* until it is started, or until `until_ps` if that is not 0 */
    PEER_READ,
    PEER_WRITE,
    PEER_DONE, /* the peer has finished its pass */
};

struct peer_step {
    enum peer_step_kind kind;
    unsigned number;
    uint32_t address, bytes; /* at most PEER_ACCESS_BYTES, at any alignment */
    uint64_t until_ps;       /* an access does not ask for the bus before this */
    bool interrupts;         /* when it is done */
};

/* What a pass must do, a byte at a time, in the plainest code. It shares none with the model. */
struct peer_reference {
    uint64_t (*bytes)(const struct settings *settings, bool written);
    uint32_t (*address)(const struct settings *settings, bool written, uint64_t n);
    /* The nth byte written. The nth byte read is in window[n % PEER_WINDOW_BYTES]. */
    uint8_t (*value)(const struct settings *settings, uint64_t n, const uint8_t *window);
};

/* What a write to one of a peer's registers does. */
enum peer_write {
    PEER_WRITE_STORED,
    PEER_WRITE_STARTS,
    PEER_WRITE_RESETS,
    PEER_WRITE_WHILE_BUSY,     /* ignored */
    PEER_WRITE_WHILE_DISABLED, /* a start, which is ignored */
};

/* For a kind that firmware programs. Peer n has its block at base + n * stride. */
struct peer_registers {
    uint32_t base, stride;
    /* False if there is no such register. */
    bool (*read)(const void *state, uint32_t offset, uint32_t *value);
    /* To a register that exists. If that starts a pass, it describes the pass in `started`. */
    enum peer_write (*write)(void *state, uint32_t offset, uint32_t value,
                             struct settings *started);
};

/* Each function gets the port's own state, zeroed at first. */
struct peer_kind {
    struct kind_info info;
    unsigned count;
    bool shares_port;    /* its peers queue for one port, instead of having one each */
    unsigned word_bytes; /* if its manual counts in words; else 0 */
    size_t state_bytes;
    /* Takes what it needs from the profile, once. May be NULL. */
    void (*init)(void *state, const struct camera *camera);
    /* The peer is at rest, and the settings outlive the pass. Alone on its port, it is peer 0. */
    void (*start)(void *state, unsigned number, const struct settings *settings, uint64_t now_ps);
    /* Asked once the access before has been served. Asking again while idle does no harm. */
    struct peer_step (*next)(void *state, uint64_t now_ps);
    /* Takes the bytes of the read that next() gave, or fills in those of the write. */
    void (*move)(void *state, uint8_t *bytes);
    /* About how long a pass waits between its accesses, in all. May be NULL. */
    double (*pause_ps)(const struct settings *settings, const struct camera *camera);
    /* See peer_transfer(). It is asked only about a side that has bytes. */
    struct transfer (*transfer)(const struct settings *settings, bool written);
    struct peer_reference reference;
    struct peer_registers registers;
};

/*
 * What a pass reads or writes, as the EDMAC transfer that would go through the same bytes. Unless
 * that has fewer bytes than the pass, the order is the same too. Its fields need not fit registers.
 */
static inline struct transfer peer_transfer(const struct peer_kind *kind,
                                            const struct settings *settings, bool written)
{
    return kind->reference.bytes(settings, written) > 0 ? kind->transfer(settings, written)
                                                        : (struct transfer){0};
}

static inline struct transfer transfer_of_lines(int64_t address, int64_t line_bytes, int64_t lines,
                                                int64_t pitch)
{
    return (struct transfer){
        .geometry = {.xb = (uint32_t)line_bytes,
                     .yb = (uint32_t)(lines - 1),
                     .off1b = (int32_t)(pitch - line_bytes)},
        .address = (uint32_t)address,
    };
}

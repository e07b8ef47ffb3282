/* A peer at work: its model, its place on the bus, and its checks. */
#pragma once

#include "sim/core/check/peer_check.h"
#include "sim/core/system/wiring.h"

struct peer_port;

struct peer_stats {
    uint64_t passes, interrupts; /* finished */
    uint64_t bytes[2];           /* read, and written */
    uint64_t busy_ps;            /* of the finished passes */
    uint32_t first_address;
};

/* A copied byte counts once. */
static inline uint64_t peer_stats_bytes(const struct peer_stats *stats)
{
    return stats->bytes[stats->bytes[true] > stats->bytes[false]];
}

struct peer {
    struct peer_port *port;
    unsigned priority;
    bool is_busy;
    enum peer_write last_write; /* to one of its registers */
    uint64_t started_ps;
    struct signal finished; /* counts passes */
    struct peer_check check;
    struct peer_stats stats;
};

struct peer_port {
    struct process process;
    const struct wiring *wiring;
    const struct peer_kind *kind;
    unsigned first_number;
    void *state;
    struct bus_master master;
    struct peer_port *next;

    struct peer_step access; /* on the bus, unless its kind is PEER_IDLE */
    uint32_t unposted_bytes; /* of the access: those that wait for an open burst to finish */
    uint8_t bytes[PEER_ACCESS_BYTES];
    struct peer peers[PEER_NUMBERS_MAX]; /* from `first_number` on */
    uint8_t window[PEER_WINDOW_BYTES];
};

struct peers {
    const struct wiring *wiring;
    struct peer_port *ports; /* made on first use */
};

/* Makes its port on first use. NULL if out of memory. */
struct peer *peer_find(struct peers *peers, const struct peer_kind *kind, unsigned number);
void peers_destroy(struct peers *peers);

/* The peer is at rest, and the settings are valid. */
void peer_start(struct peer *peer, const struct settings *settings);

/* The peer whose block of registers holds `address`; NULL if there is none. */
struct peer *peer_at(struct peers *peers, uint32_t address, uint32_t *offset);
/* False if no peer has such a register. */
bool peers_write_register(struct peers *peers, uint32_t address, uint32_t value);
bool peers_read_register(struct peers *peers, uint32_t address, uint32_t *value);

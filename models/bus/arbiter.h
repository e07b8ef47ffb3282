/* Each master queues its bursts, and the arbiter says whose turn it is. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "models/camera.h"

#define ARBITER_PORTS_MAX 64

struct burst {
    uint64_t ready_ps; /* when it asks for the bus */
    uint32_t address;
    uint16_t bytes;
    uint16_t beats;
    bool write;
};

struct arbiter_port {
    unsigned priority; /* the highest wins, if the arbitration is by priority */
    unsigned posted, granted;
    struct burst bursts[PORT_BURSTS_MAX];
};

struct arbiter {
    enum arbitration arbitration;
    uint32_t grant_bursts;
    struct arbiter_port *ports[ARBITER_PORTS_MAX];
    unsigned port_count;
    unsigned holder; /* the port granted last */
    uint32_t held_bursts;
};

void arbiter_init(struct arbiter *arbiter, const struct bus_config *config);
void arbiter_add(struct arbiter *arbiter, struct arbiter_port *port);

/* The port whose oldest burst goes next, or NULL if none is ready. The caller takes that burst. */
struct arbiter_port *arbiter_grant(struct arbiter *arbiter, uint64_t now_ps);
/* When the first waiting burst is ready; UINT64_MAX if there is none. */
uint64_t arbiter_next_ready(const struct arbiter *arbiter);

static inline void port_post(struct arbiter_port *port, const struct burst *burst)
{
    port->bursts[port->posted++ % PORT_BURSTS_MAX] = *burst;
}

static inline const struct burst *port_take(struct arbiter_port *port)
{
    return &port->bursts[port->granted++ % PORT_BURSTS_MAX];
}

static inline uint64_t port_ready_ps(const struct arbiter_port *port)
{
    return port->granted == port->posted ? UINT64_MAX
                                         : port->bursts[port->granted % PORT_BURSTS_MAX].ready_ps;
}

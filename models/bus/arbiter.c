/* Picks the master whose burst goes next, by round robin or by priority. */
#include "models/bus/arbiter.h"

#include <assert.h>

void arbiter_init(struct arbiter *arbiter, const struct bus_config *config)
{
    *arbiter =
        (struct arbiter){.arbitration = config->arbitration, .grant_bursts = config->grant_bursts};
}

void arbiter_add(struct arbiter *arbiter, struct arbiter_port *port)
{
    assert(arbiter->port_count < ARBITER_PORTS_MAX);
    arbiter->ports[arbiter->port_count++] = port;
}

struct arbiter_port *arbiter_grant(struct arbiter *arbiter, uint64_t now_ps)
{
    /* The search starts with the holder while its turn lasts, and ends with it after that. */
    bool turn_lasts = arbiter->held_bursts < arbiter->grant_bursts;
    unsigned index = arbiter->holder + !turn_lasts, chosen = 0;
    struct arbiter_port *best = NULL;

    for (unsigned looked = 0; looked < arbiter->port_count; looked++, index++) {
        if (index == arbiter->port_count)
            index = 0;
        struct arbiter_port *port = arbiter->ports[index];
        if (port_ready_ps(port) > now_ps || (best && port->priority <= best->priority))
            continue;
        best = port;
        chosen = index;
        if (arbiter->arbitration == ARBITRATION_ROUND_ROBIN)
            break;
    }
    if (best) {
        arbiter->held_bursts =
            chosen == arbiter->holder && turn_lasts ? arbiter->held_bursts + 1 : 1;
        arbiter->holder = chosen;
    }
    return best;
}

uint64_t arbiter_next_ready(const struct arbiter *arbiter)
{
    uint64_t first_ps = UINT64_MAX;
    for (unsigned index = 0; index < arbiter->port_count; index++) {
        uint64_t ready_ps = port_ready_ps(arbiter->ports[index]);
        if (ready_ps < first_ps)
            first_ps = ready_ps;
    }
    return first_ps;
}

/* Puts a peer's accesses on the bus, and has each one checked. */
#include "sim/core/system/peer.h"

#include <stdio.h>
#include <stdlib.h>

#include "models/min_max.h"
#include "models/peers/peer_kinds.h"
#include "sim/core/system/ranks.h"

#define BEAT_BYTES 4

static void serve_burst(struct bus_master *master, const struct burst *burst)
{
    struct peer_port *port = CONTAINER_OF(master, struct peer_port, master);
    struct peer *peer = &port->peers[port->access.number];
    const struct wiring *wiring = port->wiring;
    uint32_t offset = burst->address - port->access.address;
    if (peer_stats_bytes(&peer->stats) == 0)
        peer->stats.first_address = burst->address;
    peer->stats.bytes[burst->write] += burst->bytes;

    if (!burst->write) {
        memory_read(wiring->memory, burst->address, port->bytes + offset, burst->bytes);
        peer_check_read(&peer->check, burst->address, offset, burst->bytes);
        return;
    }
    memory_write(wiring->memory, burst->address, port->bytes + offset, burst->bytes);
    if (!peer_check_written(&peer->check, wiring->kernel->now_ps, burst->address, offset,
                            burst->bytes))
        wiring_stop_on_failure(wiring);
}

/* Posts as many bursts of the access as may be open, and sleeps until it can go on. */
static void post_bursts(struct peer_port *port)
{
    const struct peer_step *access = &port->access;
    struct bus_master *master = &port->master;
    uint64_t now_ps = port->wiring->kernel->now_ps;
    uint64_t served_bytes = signal_read(&master->served, now_ps);
    uint32_t block_bytes = port->wiring->camera->bus.burst_bytes;
    struct burst burst = {
        .ready_ps = clock_edge_from(port->process.clock, max_u64(now_ps + 1, access->until_ps)),
        .write = access->kind == PEER_WRITE,
    };

    while (port->unposted_bytes > 0 && served_bytes >= bus_master_slot_needs(master)) {
        burst.address = access->address + access->bytes - port->unposted_bytes;
        burst.bytes =
            (uint16_t)min_u32(port->unposted_bytes, block_bytes - burst.address % block_bytes);
        burst.beats = (uint16_t)((burst.bytes + BEAT_BYTES - 1) / BEAT_BYTES);
        bus_post(port->wiring->bus, master, &burst);
        port->unposted_bytes -= burst.bytes;
    }
    signal_await(&master->served, &port->process,
                 port->unposted_bytes > 0 ? bus_master_slot_needs(master) : master->posted_bytes,
                 0);
}

static bool post_access(struct peer_port *port, const struct peer_step *step)
{
    struct peer *peer = &port->peers[step->number];
    if (!peer_check_access(&peer->check, port->wiring->kernel->now_ps, step))
        return false;
    port->access = *step;
    port->unposted_bytes = step->bytes;
    port->master.port.priority = peer->priority;
    if (step->kind == PEER_WRITE)
        port->kind->move(port->state, port->bytes);
    post_bursts(port);
    return true;
}

static bool finish_pass(struct peer_port *port, const struct peer_step *step)
{
    struct peer *peer = &port->peers[step->number];
    uint64_t now_ps = port->wiring->kernel->now_ps;
    if (!peer_check_end(&peer->check, now_ps))
        return false;
    peer->is_busy = false;
    peer->stats.busy_ps += now_ps - peer->started_ps;
    peer->stats.interrupts += step->interrupts;
    signal_drive(&peer->finished, now_ps, now_ps + port->process.clock->period_ps,
                 ++peer->stats.passes);
    process_wake_next_edge(&port->process);
    return true;
}

static void peer_port_run(struct process *process)
{
    struct peer_port *port = CONTAINER_OF(process, struct peer_port, process);
    struct bus_master *master = &port->master;
    uint64_t now_ps = process->kernel->now_ps;
    if (port->unposted_bytes > 0 || signal_read(&master->served, now_ps) < master->posted_bytes) {
        post_bursts(port);
        return;
    }
    if (port->access.kind == PEER_READ)
        port->kind->move(port->state, port->bytes);
    port->access.kind = PEER_IDLE;

    struct peer_step step = port->kind->next(port->state, now_ps);
    if (step.kind == PEER_IDLE) {
        if (step.until_ps)
            process_wake_at(process, clock_edge_from(process->clock, step.until_ps));
        return;
    }
    bool passed = step.kind == PEER_DONE ? finish_pass(port, &step) : post_access(port, &step);
    if (!passed)
        wiring_stop_on_failure(port->wiring);
}

static struct peer_port *peer_port_create(const struct wiring *wiring, const struct peer_kind *kind,
                                          unsigned first_number)
{
    struct peer_port *port = calloc(1, sizeof(*port));
    if (!port || !(port->state = calloc(1, kind->state_bytes))) {
        free(port);
        return NULL;
    }
    if (kind->init)
        kind->init(port->state, wiring->camera);
    port->process = (struct process){peer_port_run, wiring->engine_clock, RANK_DEVICE};
    port->wiring = wiring;
    port->kind = kind;
    port->first_number = first_number;
    port->master.serve = serve_burst;
    port->master.name = peer_label(kind, first_number);
    if (kind->shares_port)
        snprintf(port->master.name.text, sizeof(port->master.name), "%s", kind->info.name);

    for (unsigned i = 0; i < PEER_NUMBERS_MAX; i++) {
        port->peers[i].port = port;
        port->peers[i].check = (struct peer_check){wiring->memory_check, &kind->reference,
                                                   peer_label(kind, first_number + i),
                                                   wiring->camera->ram_bytes, port->window};
    }
    kernel_add(wiring->kernel, &port->process);
    bus_add_master(wiring->bus, &port->master);
    return port;
}

struct peer *peer_find(struct peers *peers, const struct peer_kind *kind, unsigned number)
{
    unsigned first_number = kind->shares_port ? 0 : number;
    struct peer_port **place = &peers->ports;
    while (*place && ((*place)->kind != kind || (*place)->first_number != first_number))
        place = &(*place)->next;
    if (!*place)
        *place = peer_port_create(peers->wiring, kind, first_number);
    return *place ? &(*place)->peers[number - first_number] : NULL;
}

void peers_destroy(struct peers *peers)
{
    while (peers->ports) {
        struct peer_port *port = peers->ports;
        peers->ports = port->next;
        free(port->state);
        free(port);
    }
}

static void begin_pass(struct peer *peer, const struct settings *settings)
{
    peer->is_busy = true;
    peer->started_ps = peer->port->wiring->kernel->now_ps;
    peer_check_start(&peer->check, settings);
    process_wake_next_edge(&peer->port->process);
}

void peer_start(struct peer *peer, const struct settings *settings)
{
    struct peer_port *port = peer->port;
    begin_pass(peer, settings);
    port->kind->start(port->state, (unsigned)(peer - port->peers), &peer->check.settings,
                      peer->started_ps);
}

struct peer *peer_at(struct peers *peers, uint32_t address, uint32_t *offset)
{
    for (const struct peer_kind *const *kind = peer_kinds; *kind; kind++) {
        const struct peer_registers *registers = &(*kind)->registers;
        if (address - registers->base >= (*kind)->count * registers->stride)
            continue;
        *offset = (address - registers->base) % registers->stride;
        return peer_find(peers, *kind, (address - registers->base) / registers->stride);
    }
    return NULL;
}

bool peers_write_register(struct peers *peers, uint32_t address, uint32_t value)
{
    uint32_t offset, held;
    struct settings started;
    struct peer *peer = peer_at(peers, address, &offset);
    if (!peer || !peer->port->kind->registers.read(peer->port->state, offset, &held))
        return false;
    peer->last_write =
        peer->port->kind->registers.write(peer->port->state, offset, value, &started);
    if (peer->last_write == PEER_WRITE_STARTS)
        begin_pass(peer, &started);
    else if (peer->last_write == PEER_WRITE_RESETS)
        peer->is_busy = false;
    return true;
}

bool peers_read_register(struct peers *peers, uint32_t address, uint32_t *value)
{
    uint32_t offset;
    struct peer *peer = peer_at(peers, address, &offset);
    return peer && peer->port->kind->registers.read(peer->port->state, offset, value);
}

/* Grants bursts, times them on the SDRAM, and tells their masters when they are served. */
#include "sim/core/system/bus.h"

#include <string.h>

#include "models/min_max.h"
#include "sim/core/system/ranks.h"

static void count_burst(struct master_stats *stats, const struct burst *burst, uint64_t done_ps,
                        uint64_t data_clocks)
{
    uint64_t latency_ps = done_ps - burst->ready_ps;
    stats->bytes += burst->bytes;
    stats->beats += burst->beats;
    stats->bursts++;
    stats->data_clocks += data_clocks;
    stats->latency_sum_ps += latency_ps;
    stats->latency_max_ps = max_u64(stats->latency_max_ps, latency_ps);
}

/* A burst keeps its slot in the controller's queue until its last command has gone out. */
static void occupy_slot(struct bus *bus, uint64_t now_ps, uint64_t until_ps)
{
    bus->slot_free_ps[bus->queue_slot] = until_ps;
    if (++bus->queue_slot == bus->queue_bursts)
        bus->queue_slot = 0;
    bus->next_grant_ps = max_u64(now_ps + bus->clock.period_ps, bus->slot_free_ps[bus->queue_slot]);
}

static void grant(struct bus *bus, struct bus_master *master, uint64_t now_ps)
{
    const struct burst *burst = port_take(&master->port);
    uint64_t period_ps = bus->clock.period_ps;
    uint64_t data_clocks_before = bus->sdram.account.data_clocks;
    struct sdram_schedule schedule =
        sdram_submit(&bus->sdram, now_ps / period_ps, physical_address(burst->address),
                     burst->bytes, burst->write);
    uint64_t done_ps =
        clock_edge_from(bus->engine_clock, schedule.done_clock * period_ps) + bus->latency_ps;

    occupy_slot(bus, now_ps, schedule.last_command_clock * period_ps);
    master->serve(master, burst);
    master->granted_bytes += burst->bytes;
    signal_drive(&master->served, now_ps, done_ps, master->granted_bytes);
    bus->last_done_ps = done_ps;

    count_burst(&master->stats, burst, done_ps,
                bus->sdram.account.data_clocks - data_clocks_before);
    for (struct observer *observer = *bus->observers; observer; observer = observer->next)
        if (observer->grant)
            observer->grant(observer, master, burst, now_ps, done_ps);
}

static void wake_for(struct bus *bus, uint64_t ready_ps)
{
    if (ready_ps <= bus->next_grant_ps)
        process_wake_at(&bus->process, bus->next_grant_ps);
    else if (ready_ps < bus->process.wake_ps)
        process_wake_at(&bus->process, clock_edge_from(&bus->clock, ready_ps));
}

static void bus_run(struct process *process)
{
    struct bus *bus = CONTAINER_OF(process, struct bus, process);
    uint64_t now_ps = process->kernel->now_ps;
    struct arbiter_port *port =
        now_ps >= bus->next_grant_ps ? arbiter_grant(&bus->arbiter, now_ps) : NULL;
    if (port)
        grant(bus, CONTAINER_OF(port, struct bus_master, port), now_ps);
    wake_for(bus, arbiter_next_ready(&bus->arbiter));
}

void bus_init(struct bus *bus, struct kernel *kernel, const struct clock *engine_clock,
              const struct camera *camera, struct observer *const *observers)
{
    *bus = (struct bus){
        .process = {.run = bus_run, .clock = &bus->clock, .rank = RANK_BUS},
        .clock = {camera->sdram.tCK_ps},
        .engine_clock = engine_clock,
        .latency_ps = camera->bus.latency_clocks * engine_clock->period_ps,
        .open_bursts = camera->bus.open_bursts,
        .queue_bursts = camera->bus.queue_bursts,
        .observers = observers,
    };
    arbiter_init(&bus->arbiter, &camera->bus);
    sdram_init(&bus->sdram, &camera->sdram);
    kernel_add(kernel, &bus->process);
}

void bus_add_master(struct bus *bus, struct bus_master *master)
{
    master->open_bursts = bus->open_bursts;
    arbiter_add(&bus->arbiter, &master->port);
}

void bus_post(struct bus *bus, struct bus_master *master, const struct burst *burst)
{
    master->posted_bytes += burst->bytes;
    master->burst_ends[master->port.posted % PORT_BURSTS_MAX] = master->posted_bytes;
    port_post(&master->port, burst);
    wake_for(bus, burst->ready_ps);
}

void bus_master_restart(struct bus_master *master)
{
    master->posted_bytes = master->granted_bytes = 0;
    memset(master->burst_ends, 0, sizeof(master->burst_ends));
    signal_clear(&master->served);
}

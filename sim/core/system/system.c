/* Builds a system from its parts, and gives access to its registers. */
#include "sim/core/system/system.h"

#include <stdlib.h>

#include "models/min_max.h"
#include "sim/core/system/stall.h"

struct system *system_create(const struct camera *camera)
{
    struct system *system = calloc(1, sizeof(*system));
    if (!system)
        return NULL;
    system->camera = *camera;
    system->engine_clock.period_ps = camera->engine_period_ps;
    system->memory_check.failure = &system->failure;
    system->memory_check.actual = &system->memory;
    system->wiring = (struct wiring){&system->camera, &system->kernel, &system->engine_clock,
                                     &system->bus,    &system->memory, &system->memory_check};
    system->links.wiring = system->peers.wiring = &system->wiring;
    system->links.routing = &system->routing;
    routing_init(&system->routing);
    bus_init(&system->bus, &system->kernel, &system->engine_clock, camera,
             &system->onlookers.observers);
    return system;
}

void system_destroy(struct system *system)
{
    if (!system)
        return;
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++)
        if (system->channels[number])
            channel_destroy(system->channels[number]);
    peers_destroy(&system->peers);
    memory_destroy(&system->memory);
    memory_destroy(&system->memory_check.expected);
    free(system);
}

void system_use_design(struct system *system, const struct design *design, uint64_t seed)
{
    system->wiring.design = design;
    system->wiring.design_seed = seed;
}

struct channel *system_channel(struct system *system, unsigned number)
{
    if (!channel_exists(number, system->camera.digic))
        return NULL;
    if (!system->channels[number])
        system->channels[number] =
            channel_create(number, &system->wiring, &system->links, &system->onlookers);
    return system->channels[number];
}

void system_load(struct system *system, uint32_t address, const uint8_t *bytes, size_t count)
{
    memory_write(&system->memory, address, bytes, count);
    memory_write(&system->memory_check.expected, address, bytes, count);
}

static struct channel *channel_for(struct system *system, uint32_t address, uint32_t *offset)
{
    unsigned number;
    return channel_at_address(address, &number, offset) ? system_channel(system, number) : NULL;
}

static void run_one_clock(struct system *system)
{
    system_run_until(system, clock_edge_from(&system->engine_clock, system->kernel.now_ps + 1));
}

bool system_write_register(struct system *system, uint32_t address, uint32_t value)
{
    uint32_t offset;
    struct channel *channel = channel_for(system, address, &offset);
    if (!channel)
        return routing_write(&system->routing, address, value) ||
               peers_write_register(&system->peers, address, value);
    channel_write(channel, offset, value);
    run_one_clock(system);
    return true;
}

bool system_read_register(struct system *system, uint32_t address, uint32_t *value)
{
    uint32_t offset;
    struct channel *channel = channel_for(system, address, &offset);
    if (!channel)
        return routing_read(&system->routing, address, value) ||
               peers_read_register(&system->peers, address, value);
    channel_read(channel, offset);
    run_one_clock(system);
    *value = channel->driver.access.value;
    return true;
}

bool system_start_transfer(struct system *system, unsigned channel, const struct transfer *transfer)
{
    uint32_t base = channel_base_address(channel);
    struct register_image image = registers_encode(transfer);
    for (uint32_t offset = EDMAC_FLAGS; offset <= EDMAC_OFF3; offset += 4)
        system_write_register(system, base + offset, image.words[offset / 4]);
    return system_write_register(system, base + EDMAC_CONTROL, EDMAC_CONTROL_START);
}

/* A channel may have run ahead of the kernel before it came to rest. */
uint64_t system_rest_ps(const struct system *system)
{
    uint64_t time_ps = max_u64(system->kernel.now_ps, system->bus.last_done_ps);
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++)
        if (system->channels[number])
            time_ps = max_u64(time_ps, system->channels[number]->next_edge_ps);
    return time_ps;
}

/* One may have failed before a failure that is already known, so they all get their turn. */
static void catch_up_designs(struct system *system)
{
    for (unsigned number = 0; system->wiring.design && number < EDMAC_CHANNELS; number++)
        if (system->channels[number])
            channel_catch_up(system->channels[number], system->kernel.now_ps);
}

enum system_state system_run_until(struct system *system, uint64_t time_ps)
{
    bool more = system->failure.verdict == VERDICT_PASS && kernel_run(&system->kernel, time_ps);
    catch_up_designs(system);
    if (system->failure.verdict != VERDICT_PASS)
        return SYSTEM_FAILED;
    if (more)
        return SYSTEM_RUNNING;
    system->kernel.now_ps =
        max_u64(system->kernel.now_ps, time_ps == TIME_NEVER ? system_rest_ps(system) : time_ps);
    return SYSTEM_AT_REST;
}

enum verdict system_conclude(struct system *system)
{
    if (system->failure.verdict == VERDICT_PASS &&
        memory_check_all(&system->memory_check, system_last_activity_ps(system)))
        stall_diagnose(system->channels, system_last_activity_ps(system), &system->failure);
    return system->failure.verdict;
}

static void tell_command(void *context, const struct sdram_command *command, uint64_t arrival_clock,
                         uint64_t settled_clock)
{
    const struct system *system = context;
    for (struct observer *observer = system->onlookers.observers; observer;
         observer = observer->next)
        if (observer->command)
            observer->command(observer, command, arrival_clock, settled_clock);
}

/* What nobody watches is not worked out. */
static void note_watchers(struct system *system)
{
    system->onlookers.watch_edges = system->onlookers.back_pressure.percent > 0;
    system->bus.sdram.observer = (struct sdram_observer){0};
    for (const struct observer *observer = system->onlookers.observers; observer;
         observer = observer->next) {
        system->onlookers.watch_edges |= observer->edge != NULL;
        if (observer->command)
            system->bus.sdram.observer = (struct sdram_observer){tell_command, system};
    }
}

void system_add_observer(struct system *system, struct observer *observer)
{
    observer->next = system->onlookers.observers;
    system->onlookers.observers = observer;
    note_watchers(system);
}

void system_remove_observer(struct system *system, struct observer *observer)
{
    struct observer **place = &system->onlookers.observers;
    while (*place && *place != observer)
        place = &(*place)->next;
    if (*place)
        *place = observer->next;
    note_watchers(system);
}

void system_need_time_order(struct system *system, bool needed)
{
    system->time_order_needs = needed ? system->time_order_needs + 1 : system->time_order_needs - 1;
    if (system->kernel.pace != PACE_EVERY_EDGE)
        system->kernel.pace = system->time_order_needs > 0 ? PACE_LOCKSTEP : PACE_RUN_AHEAD;
}

void system_set_back_pressure(struct system *system, struct back_pressure pressure)
{
    system->onlookers.back_pressure = pressure;
    note_watchers(system);
}

void system_stop_on_failure(struct system *system)
{
    wiring_stop_on_failure(&system->wiring);
}

uint64_t system_last_activity_ps(const struct system *system)
{
    uint64_t time_ps = system->bus.last_done_ps;
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++) {
        const struct channel *channel = system->channels[number];
        if (channel)
            time_ps = max_u64(time_ps, max_u64(channel->driver.stats.started_ps,
                                               channel->driver.stats.finished_ps));
    }
    return time_ps;
}

bool system_exhausted(const struct system *system)
{
    return system->memory.exhausted || system->memory_check.expected.exhausted;
}

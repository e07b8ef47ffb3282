#include "sim/system/engine.h"

#include <stdio.h>
#include <stdlib.h>

#include "models/devices/kinds.h"
#include "sim/system/ranks.h"
#include "sim/system/system.h"

#define BEAT_BYTES 4

static void serve_burst(struct bus_master *master, const struct burst *burst)
{
    struct engine *engine = CONTAINER_OF(master, struct engine, master);
    struct engine_unit *unit = &engine->units[engine->access.unit];
    struct system *system = engine->system;
    uint32_t offset = burst->address - engine->access.address;
    if (unit_stats_bytes(&unit->stats) == 0)
        unit->stats.first_address = burst->address;
    unit->stats.bytes[burst->write] += burst->bytes;

    if (!burst->write) {
        memory_read(&system->memory, burst->address, engine->bytes + offset, burst->bytes);
        master_check_read(&unit->check, burst->address, offset, burst->bytes);
        return;
    }
    memory_write(&system->memory, burst->address, engine->bytes + offset, burst->bytes);
    if (!master_check_written(&unit->check, system->kernel.now_ps, burst->address, offset,
                              burst->bytes))
        system_stop_on_failure(system);
}

static bool post_access(struct engine *engine, const struct master_step *step)
{
    struct system *system = engine->system;
    struct engine_unit *unit = &engine->units[step->unit];
    uint64_t now_ps = system->kernel.now_ps;
    uint32_t block_bytes = system->camera.bus.burst_bytes;
    if (!master_check_access(&unit->check, now_ps, step))
        return false;
    engine->access = *step;
    engine->master.port.priority = unit->priority;
    if (step->kind == MASTER_WRITE)
        engine->kind->move(engine->state, engine->bytes);

    struct burst burst = {
        .ready_ps = clock_edge_from(engine->process.clock, time_later(now_ps + 1, step->until_ps)),
        .address = step->address,
        .write = step->kind == MASTER_WRITE,
    };
    for (uint32_t left = step->bytes; left > 0; left -= burst.bytes, burst.address += burst.bytes) {
        uint32_t room = block_bytes - burst.address % block_bytes;
        burst.bytes = (uint16_t)(left < room ? left : room);
        burst.beats = (uint16_t)((burst.bytes + BEAT_BYTES - 1) / BEAT_BYTES);
        bus_post(&system->bus, &engine->master, &burst);
    }
    signal_await(&engine->master.served, &engine->process, engine->master.posted_bytes, 0);
    return true;
}

static bool finish_pass(struct engine *engine, const struct master_step *step)
{
    struct engine_unit *unit = &engine->units[step->unit];
    uint64_t now_ps = engine->system->kernel.now_ps;
    if (!master_check_end(&unit->check, now_ps))
        return false;
    unit->is_busy = false;
    unit->stats.busy_ps += now_ps - unit->started_ps;
    unit->stats.interrupts += step->interrupts;
    signal_drive(&unit->finished, now_ps, now_ps + engine->process.clock->period_ps,
                 ++unit->stats.passes);
    process_wake_next_edge(&engine->process);
    return true;
}

static void engine_run(struct process *process)
{
    struct engine *engine = CONTAINER_OF(process, struct engine, process);
    struct bus_master *master = &engine->master;
    uint64_t now_ps = process->kernel->now_ps;
    if (signal_read(&master->served, now_ps) < master->posted_bytes) {
        signal_await(&master->served, process, master->posted_bytes, 0);
        return;
    }
    if (engine->access.kind == MASTER_READ)
        engine->kind->move(engine->state, engine->bytes);
    engine->access.kind = MASTER_IDLE;

    struct master_step step = engine->kind->next(engine->state, now_ps);
    if (step.kind == MASTER_IDLE) {
        if (step.until_ps)
            process_wake_at(process, clock_edge_from(process->clock, step.until_ps));
    } else if (!(step.kind == MASTER_DONE ? finish_pass : post_access)(engine, &step)) {
        system_stop_on_failure(engine->system);
    }
}

static struct engine *engine_create(struct system *system, const struct master_kind *kind,
                                    unsigned first_unit)
{
    struct engine *engine = calloc(1, sizeof(*engine));
    if (!engine || !(engine->state = calloc(1, kind->state_bytes))) {
        free(engine);
        return NULL;
    }
    engine->process = (struct process){engine_run, &system->engine_clock, RANK_DEVICE};
    engine->system = system;
    engine->kind = kind;
    engine->first_unit = first_unit;
    engine->master.serve = serve_burst;
    engine->master.name = unit_label(kind, first_unit);
    if (kind->shares_master)
        snprintf(engine->master.name.text, sizeof(engine->master.name), "%s", kind->device.name);

    for (unsigned i = 0; i < MASTER_UNITS_MAX; i++) {
        engine->units[i].engine = engine;
        engine->units[i].check = (struct master_check){&system->memory_check, &kind->reference,
                                                       unit_label(kind, first_unit + i),
                                                       system->camera.ram_bytes, engine->window};
    }
    kernel_add(&system->kernel, &engine->process);
    bus_add_master(&system->bus, &engine->master);
    return engine;
}

struct engine_unit *engine_unit(struct system *system, const struct master_kind *kind,
                                unsigned number)
{
    unsigned first_unit = kind->shares_master ? 0 : number;
    struct engine **place = &system->engines;
    while (*place && ((*place)->kind != kind || (*place)->first_unit != first_unit))
        place = &(*place)->next;
    if (!*place)
        *place = engine_create(system, kind, first_unit);
    return *place ? &(*place)->units[number - first_unit] : NULL;
}

void engines_destroy(struct engine *first)
{
    while (first) {
        struct engine *next = first->next;
        free(first->state);
        free(first);
        first = next;
    }
}

static void begin_pass(struct engine_unit *unit, const struct settings *settings)
{
    unit->is_busy = true;
    unit->started_ps = unit->engine->system->kernel.now_ps;
    master_check_start(&unit->check, settings);
    process_wake_next_edge(&unit->engine->process);
}

void engine_start(struct engine_unit *unit, const struct settings *settings)
{
    struct engine *engine = unit->engine;
    begin_pass(unit, settings);
    engine->kind->start(engine->state, (unsigned)(unit - engine->units), &unit->check.settings,
                        unit->started_ps);
}

static struct engine_unit *unit_at(struct system *system, uint32_t address, uint32_t *offset)
{
    for (const struct master_kind *const *kind = master_kinds; *kind; kind++) {
        const struct master_registers *registers = &(*kind)->registers;
        if (address - registers->base >= (*kind)->units * registers->stride)
            continue;
        *offset = (address - registers->base) % registers->stride;
        return engine_unit(system, *kind, (address - registers->base) / registers->stride);
    }
    return NULL;
}

bool engines_write_register(struct system *system, uint32_t address, uint32_t value)
{
    uint32_t offset, held;
    struct settings started;
    struct engine_unit *unit = unit_at(system, address, &offset);
    if (!unit || !unit->engine->kind->registers.read(unit->engine->state, offset, &held))
        return false;
    if (unit->engine->kind->registers.write(unit->engine->state, offset, value, &started))
        begin_pass(unit, &started);
    return true;
}

bool engines_read_register(struct system *system, uint32_t address, uint32_t *value)
{
    uint32_t offset;
    struct engine_unit *unit = unit_at(system, address, &offset);
    return unit && unit->engine->kind->registers.read(unit->engine->state, offset, value);
}

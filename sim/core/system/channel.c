#include "sim/core/system/channel.h"

#include <stdlib.h>

#include "models/memory/pattern.h"
#include "models/min_max.h"
#include "sim/core/system/link.h"
#include "sim/core/system/ranks.h"
#include "sim/core/system/system.h"

/*
 * What the channel can count on now. Both only grow, so a beat that they allow now is allowed at
 * any later edge too: that is why the channel may run ahead of the kernel.
 */
struct supply {
    uint64_t limit_bytes; /* a read channel's room, or a write channel's data */
    uint64_t served_bytes;
};

static uint64_t head_start_bytes(const struct channel *channel)
{
    return channel->reads ? channel->system->camera.bus.fifo_bytes : 0;
}

static bool lacks_bytes(const struct channel *channel, const struct supply *supply)
{
    return channel->accepted_bytes + channel->outputs.beat_bytes > supply->limit_bytes;
}

static bool can_step(const struct channel *channel, const struct supply *supply)
{
    if (!channel->outputs.beat_valid)
        return true;
    /* A beat past the end of the stream will never have data; let the checker see it. */
    if (lacks_bytes(channel, supply))
        return channel->accepted_bytes + channel->outputs.beat_bytes > channel->stream_bytes;
    return channel->burst.beats > 0 ||
           supply->served_bytes >= bus_master_slot_needs(&channel->master);
}

static void post_burst(struct channel *channel)
{
    channel->burst.ready_ps = channel->next_edge_ps + channel->system->engine_clock.period_ps;
    bus_post(&channel->system->bus, &channel->master, &channel->burst);
    channel->burst.bytes = channel->burst.beats = 0;
}

/* The edge at next_edge_ps, with beat_ready high. */
static inline bool take_beat(struct channel *channel)
{
    const struct rtl_outputs *outputs = &channel->outputs;
    if (!outputs->beat_valid)
        return beat_check_quiet(&channel->beat_check, channel->next_edge_ps);
    if (!beat_check_accept(&channel->beat_check, channel->next_edge_ps, outputs))
        return false;

    struct burst *burst = &channel->burst;
    if (burst->beats++ == 0)
        burst->address = outputs->beat_address;
    burst->bytes = (uint16_t)(burst->bytes + outputs->beat_bytes);
    channel->accepted_bytes += outputs->beat_bytes;

    uint32_t block_mask = channel->system->camera.bus.burst_bytes - 1;
    if (outputs->beat_line_end || ((burst->address + burst->bytes) & block_mask) == 0)
        post_burst(channel);
    return true;
}

static bool is_drained(struct channel *channel, const struct supply *supply)
{
    if (supply->served_bytes < channel->accepted_bytes)
        return false;
    return !channel->reads || channel->registers.aborting ||
           (supply->limit_bytes - head_start_bytes(channel) == channel->accepted_bytes &&
            channel->next_edge_ps >= channel->link_done_ps);
}

static void start_transfer(struct channel *channel)
{
    unsigned digic = channel->registers.digic;
    struct transfer transfer = registers_decode(&channel->registers.image, digic);
    channel->state = CHANNEL_WALKING;
    channel->mode = mode_of_flags(transfer.flags, digic);
    channel->stream_bytes = geometry_bytes(&transfer.geometry);
    channel->accepted_bytes = channel->link_bytes = 0;
    channel->stats.started_ps = channel->next_edge_ps;
    channel->stats.served_pointer = transfer.address;
    fifo_clear(&channel->fifo);
    signal_clear(&channel->linked);
    bus_master_restart(&channel->master);
    beat_check_start(&channel->beat_check, &transfer, channel->mode);
    data_check_start(&channel->data_check, &transfer, channel->mode);
    links_join(&channel->system->links, channel);
}

static void finish_transfer(struct channel *channel)
{
    uint64_t time_ps = channel->next_edge_ps;
    struct channel_stats *stats = &channel->stats;
    channel->state = CHANNEL_IDLE;
    register_file_finish(&channel->registers, golden_pointer(&channel->beat_check.golden));
    link_leave(channel);
    stats->finished_ps = time_ps;
    stats->busy_ps += time_ps - stats->started_ps;
    signal_drive(&channel->finished, time_ps, time_ps + channel->system->engine_clock.period_ps,
                 ++stats->transfers);
}

/* Follows the access that the RTL has just seen. `pointer` is as it was before that edge. */
static bool follow_access(struct channel *channel, uint32_t rdata, uint32_t pointer, bool drained)
{
    struct register_access *access = &channel->access;
    struct register_file *registers = &channel->registers;
    access->pending = false;
    if (!access->write) {
        uint32_t expected = register_file_read(registers, access->offset);
        bool live = access->offset == EDMAC_ADDRESS && registers->busy;
        access->value = rdata;
        return beat_check_register(&channel->beat_check, channel->next_edge_ps, access->offset,
                                   rdata, live ? pointer : expected);
    }

    /* An abort on the very edge that finishes the transfer comes too late. */
    if (!drained || access->offset != EDMAC_ABORT)
        register_file_write(registers, access->offset, access->value);
    if (registers->aborting)
        link_leave(channel);
    if (registers->busy && channel->state == CHANNEL_IDLE)
        start_transfer(channel);
    return true;
}

/* A function of the time alone, so that it is the same at every pace of the kernel. */
static bool held_back(const struct channel *channel)
{
    const struct back_pressure *pressure = &channel->system->back_pressure;
    return pressure->percent > 0 &&
           pattern_mix(pressure->seed ^
                       (channel->next_edge_ps * EDMAC_CHANNELS + channel->number)) %
                   100 <
               pressure->percent;
}

static bool check_status(struct channel *channel)
{
    return beat_check_status(&channel->beat_check, channel->next_edge_ps, &channel->outputs,
                             channel->registers.busy, channel->registers.reason != 0);
}

/* One edge, with all that can happen on it. False after a failure. */
static bool step(struct channel *channel, const struct supply *supply)
{
    bool walking = channel->state == CHANNEL_WALKING;
    const struct register_access *access = &channel->access;
    struct rtl_inputs inputs = {
        .reg_offset = access->offset,
        .reg_wdata = access->write ? access->value : 0,
        .reg_write = access->pending && access->write,
        .reg_read = access->pending && !access->write,
        .beat_ready = walking && can_step(channel, supply) &&
                      !(channel->outputs.beat_valid && held_back(channel)),
        .drained = channel->state == CHANNEL_DRAINING && is_drained(channel, supply),
    };
    for (struct observer *observer = channel->system->observers; observer;
         observer = observer->next)
        if (observer->edge)
            observer->edge(observer, channel, channel->next_edge_ps, &inputs);

    if (inputs.beat_ready && !take_beat(channel))
        return false;
    if (walking && !inputs.beat_ready)
        channel->stats.stall_ps += channel->system->engine_clock.period_ps;

    uint32_t pointer = channel->outputs.beat_address;
    uint32_t rdata = rtl_clock(channel->rtl, &inputs, &channel->outputs);
    if (channel->fault.kind != FAULT_NONE)
        fault_on_outputs(&channel->fault, channel->beat_check.beats, &channel->outputs);

    if (access->pending && !follow_access(channel, rdata, pointer, inputs.drained))
        return false;
    if (inputs.drained)
        finish_transfer(channel);
    return check_status(channel);
}

/* What step() comes to on nearly every edge: a beat is taken, and nothing else happens. */
static inline bool step_plain(struct channel *channel)
{
    if (!take_beat(channel))
        return false;
    rtl_clock_ready(channel->rtl, &channel->outputs);
    return true;
}

static bool end_walk(struct channel *channel)
{
    channel->state = CHANNEL_DRAINING;
    if (channel->burst.beats > 0)
        post_burst(channel);
    return beat_check_end(&channel->beat_check, channel->next_edge_ps,
                          channel->outputs.beat_address, channel->registers.aborting) &&
           check_status(channel);
}

/* Clocks the RTL now, and then on each later edge whose outcome is already certain. */
static bool advance(struct channel *channel, const struct supply *supply)
{
    const struct system *system = channel->system;
    uint64_t horizon_ps = kernel_horizon(&system->kernel);
    uint64_t period_ps = system->engine_clock.period_ps;
    bool plain = channel->state == CHANNEL_WALKING && !channel->access.pending &&
                 !system->watches_edges && channel->fault.kind == FAULT_NONE &&
                 can_step(channel, supply);
    /* `supply` is that of the transfer before, if this edge starts a new one. */
    bool may_go_on = channel->state == CHANNEL_WALKING;
    do {
        if (!(plain ? step_plain(channel) : step(channel, supply)))
            return false;
        if (!channel->outputs.walking && channel->state == CHANNEL_WALKING) {
            if (!end_walk(channel))
                return false;
            may_go_on = false;
        }
        channel->next_edge_ps += period_ps;
    } while (may_go_on && channel->next_edge_ps <= horizon_ps && can_step(channel, supply));
    return true;
}

static void sleep_until_able(struct channel *channel, const struct supply *supply)
{
    struct process *process = &channel->process;
    struct signal *served = &channel->master.served;
    uint64_t edge_ps = channel->next_edge_ps;

    if (channel->state == CHANNEL_WALKING) {
        if (can_step(channel, supply))
            process_wake_at(process, edge_ps);
        else if (lacks_bytes(channel, supply))
            signal_await(&channel->linked, process,
                         channel->accepted_bytes + channel->outputs.beat_bytes -
                             head_start_bytes(channel),
                         edge_ps);
        else
            signal_await(served, process, bus_master_slot_needs(&channel->master), edge_ps);
    } else if (channel->state == CHANNEL_DRAINING) {
        if (channel->reads && !channel->registers.aborting)
            signal_await(&channel->linked, process, channel->accepted_bytes,
                         max_u64(edge_ps, channel->link_done_ps));
        else
            signal_await(served, process, channel->accepted_bytes, edge_ps);
    }
}

static void channel_run(struct process *process)
{
    struct channel *channel = CONTAINER_OF(process, struct channel, process);
    struct system *system = channel->system;
    uint64_t now_ps = system->kernel.now_ps;
    if (now_ps < channel->next_edge_ps) {
        process_wake_at(process, channel->next_edge_ps);
        return;
    }
    if (channel->state == CHANNEL_WALKING)
        channel->stats.stall_ps += now_ps - channel->next_edge_ps;
    channel->next_edge_ps = now_ps;

    struct supply supply = {signal_read(&channel->linked, now_ps) + head_start_bytes(channel),
                            signal_read(&channel->master.served, now_ps)};
    if (advance(channel, &supply)) {
        sleep_until_able(channel, &supply);
    } else {
        channel->next_edge_ps = TIME_NEVER;
        system_stop_on_failure(system);
    }
}

static void serve_burst(struct bus_master *master, const struct burst *burst)
{
    struct channel *channel = CONTAINER_OF(master, struct channel, master);
    struct system *system = channel->system;
    uint8_t *bytes = channel->reads ? fifo_push(&channel->fifo, burst->bytes)
                                    : fifo_pop(&channel->fifo, burst->bytes);
    channel->stats.served_pointer = burst->address + burst->bytes;

    if (channel->reads)
        memory_read(&system->memory, burst->address, bytes, burst->bytes);
    if (channel->fault.kind != FAULT_NONE)
        fault_on_burst(&channel->fault, master->stats.beats, burst, channel->mode, bytes,
                       &system->memory);
    if (channel->reads) {
        data_check_read(&channel->data_check, burst->bytes);
        return;
    }
    memory_write(&system->memory, burst->address, bytes, burst->bytes);
    if (!data_check_written(&channel->data_check, system->kernel.now_ps, master->stats.beats,
                            burst->bytes))
        system_stop_on_failure(system);
}

struct channel *channel_create(struct system *system, unsigned number)
{
    const struct camera *camera = &system->camera;
    struct channel *channel = malloc(sizeof(*channel));
    if (!channel)
        return NULL;
    *channel = (struct channel){
        .process = {channel_run, &system->engine_clock, RANK_CHANNEL + number},
        .system = system,
        .number = number,
        .reads = channel_reads(number),
        .rtl = rtl_create(camera->digic >= 5),
        .registers = {.digic = camera->digic},
        .connection = ROUTE_NONE,
        .burst = {.write = !channel_reads(number)},
        .master = {.name = channel_label(number), .serve = serve_burst},
        .beat_check = {&system->failure, number, camera->ram_bytes},
        .data_check = {&system->memory_check, number},
    };
    if (!channel->rtl || !fifo_init(&channel->fifo, camera->bus.fifo_bytes) ||
        !fifo_init(&channel->data_check.stream, camera->bus.fifo_bytes)) {
        channel_destroy(channel);
        return NULL;
    }
    kernel_add(&system->kernel, &channel->process);
    bus_add_master(&system->bus, &channel->master);
    return channel;
}

void channel_destroy(struct channel *channel)
{
    rtl_destroy(channel->rtl);
    fifo_destroy(&channel->fifo);
    fifo_destroy(&channel->data_check.stream);
    free(channel);
}

void channel_write(struct channel *channel, uint32_t offset, uint32_t value)
{
    channel->access = (struct register_access){true, true, (uint8_t)offset, value};
    process_wake_next_edge(&channel->process);
}

void channel_read(struct channel *channel, uint32_t offset)
{
    channel->access = (struct register_access){true, false, (uint8_t)offset, 0};
    process_wake_next_edge(&channel->process);
}

/* Clocks a channel's RTL between its driver and its monitor, and moves the bytes of its bursts. */
#include "sim/core/system/channel.h"

#include <stdlib.h>

#include "models/edmac/generation.h"
#include "sim/core/system/ranks.h"

/* A user's design is clocked this often after it goes idle, which shows an output that fades. */
#define IDLE_CLOCKS_MAX 64

/* The most edges that the RTL takes ahead of its monitor. */
#define BATCH_EDGES_MAX 64

/* The inputs on nearly every edge. */
static const struct rtl_inputs only_ready = {.beat_ready = true};

/* Both ways of clocking the RTL call this, so a fault tests the path that a plain run takes. */
static inline void inject(const struct channel *channel, struct rtl_outputs *outputs)
{
    if (channel->fault.kind != FAULT_NONE)
        fault_on_outputs(&channel->fault, channel_beats(channel), outputs);
}

static bool clock_rtl(struct channel *channel, uint64_t time_ps, const struct rtl_inputs *inputs)
{
    struct rtl_outputs *outputs = &channel->outputs;
    if (channel->rtl)
        rtl_clock(channel->rtl, inputs, outputs);
    else if (!design_check_clock(&channel->design, &channel->monitor.beat_check, time_ps, inputs,
                                 outputs))
        return false;
    inject(channel, outputs);
    return true;
}

/*
 * Every edge that the driver acts on goes through these two, at next_edge_ps. They are inlined so
 * that the compiler makes a short copy for `only_ready`. Each gives false after a failure.
 */
static inline __attribute__((always_inline)) bool before_edge(struct channel *channel,
                                                              const struct rtl_inputs *inputs,
                                                              const struct rtl_outputs *outputs)
{
    uint64_t time_ps = channel->next_edge_ps;
    if (!monitor_before_edge(&channel->monitor, time_ps, inputs, outputs))
        return false;
    driver_before_edge(&channel->driver, time_ps, inputs, outputs);
    return true;
}

static inline __attribute__((always_inline)) bool after_edge(struct channel *channel,
                                                             const struct rtl_inputs *inputs,
                                                             const struct rtl_outputs *outputs)
{
    uint64_t time_ps = channel->next_edge_ps;
    driver_after_edge(&channel->driver, time_ps, inputs, outputs);
    channel->next_edge_ps += channel->process.clock->period_ps;
    return monitor_after_edge(&channel->monitor, time_ps, inputs, outputs);
}

static inline __attribute__((always_inline)) bool clock_edge(struct channel *channel,
                                                             const struct rtl_inputs *inputs)
{
    return before_edge(channel, inputs, &channel->outputs) &&
           clock_rtl(channel, channel->next_edge_ps, inputs) &&
           after_edge(channel, inputs, &channel->outputs);
}

static bool clock_any_edge(struct channel *channel, const struct supply *supply)
{
    struct rtl_inputs inputs =
        driver_inputs(&channel->driver, channel->next_edge_ps, &channel->outputs, supply);
    back_pressure_apply(&channel->onlookers->back_pressure,
                        channel->next_edge_ps * EDMAC_CHANNELS + channel->number, &channel->outputs,
                        &inputs);
    for (struct observer *observer = channel->onlookers->observers; observer;
         observer = observer->next)
        if (observer->edge)
            observer->edge(observer, channel, channel->next_edge_ps, &inputs);
    return clock_edge(channel, &inputs);
}

/* For one batch. It divides only near the horizon, since that is slow. */
static unsigned edges_until(const struct channel *channel, uint64_t horizon_ps)
{
    uint64_t period_ps = channel->process.clock->period_ps;
    uint64_t left_ps = horizon_ps - channel->next_edge_ps;
    if (left_ps >= BATCH_EDGES_MAX * period_ps)
        return BATCH_EDGES_MAX;
    return (unsigned)(left_ps / period_ps) + 1;
}

/*
 * The built-in RTL takes the rest of a burst in one go. The monitor and the driver then see each
 * edge. A user's design is checked between its edges too, so it takes one.
 */
static bool clock_ready_edges(struct channel *channel, const struct supply *supply,
                              uint64_t horizon_ps)
{
    if (!channel->rtl)
        return clock_edge(channel, &only_ready);

    struct rtl_outputs after[BATCH_EDGES_MAX];
    uint32_t bytes = driver_ready_bytes(&channel->driver, &channel->outputs, supply);
    unsigned edges = rtl_take_beats(channel->rtl, bytes, edges_until(channel, horizon_ps), after);
    const struct rtl_outputs *latest = &channel->outputs;
    unsigned edge = 0;
    for (; edge < edges && before_edge(channel, &only_ready, latest); edge++) {
        inject(channel, &after[edge]);
        latest = &after[edge];
        if (!after_edge(channel, &only_ready, latest))
            break;
    }
    channel->outputs = *latest;
    return edge == edges;
}

/* Clocks the RTL now, and then on each later edge whose inputs are already certain. */
static bool advance(struct channel *channel, const struct supply *supply)
{
    const struct driver *driver = &channel->driver;
    uint64_t horizon_ps = kernel_horizon(channel->wiring->kernel);
    /* `supply` is that of the transfer before, if this edge starts a new one. */
    bool was_walking = driver->state == CHANNEL_WALKING;
    bool is_only_ready = !channel->onlookers->watch_edges && was_walking &&
                         !driver->access.pending &&
                         driver_is_ready(driver, &channel->outputs, supply);
    do {
        if (!(is_only_ready ? clock_ready_edges(channel, supply, horizon_ps)
                            : clock_any_edge(channel, supply)))
            return false;
    } while (was_walking && channel->outputs.walking && channel->next_edge_ps <= horizon_ps &&
             driver_is_ready(driver, &channel->outputs, supply));
    return true;
}

static void stop_for_good(struct channel *channel)
{
    channel->next_edge_ps = channel->unseen_edge_ps = TIME_NEVER;
    wiring_stop_on_failure(channel->wiring);
}

bool channel_catch_up(struct channel *channel, uint64_t time_ps)
{
    static const struct rtl_inputs waiting = {0};
    struct monitor *monitor = &channel->monitor;
    while (channel->unseen_edge_ps < time_ps && channel->idle_clocks < IDLE_CLOCKS_MAX) {
        uint64_t edge_ps = channel->unseen_edge_ps;
        if (!monitor_before_edge(monitor, edge_ps, &waiting, &channel->outputs) ||
            !clock_rtl(channel, edge_ps, &waiting) ||
            !monitor_follow_edge(monitor, edge_ps, &waiting, &channel->outputs)) {
            stop_for_good(channel);
            return false;
        }
        channel->unseen_edge_ps += channel->wiring->engine_clock->period_ps;
        channel->idle_clocks += !channel->outputs.busy;
    }
    return true;
}

static void channel_run(struct process *process)
{
    struct channel *channel = CONTAINER_OF(process, struct channel, process);
    struct driver *driver = &channel->driver;
    uint64_t now_ps = process->kernel->now_ps;
    if (now_ps < channel->next_edge_ps) {
        process_wake_at(process, channel->next_edge_ps);
        return;
    }
    if (!channel->rtl && !channel_catch_up(channel, now_ps))
        return;
    if (driver->state == CHANNEL_WALKING)
        driver->stats.stall_ps += now_ps - channel->next_edge_ps;
    channel->next_edge_ps = now_ps;

    struct supply supply = driver_supply(driver, now_ps);
    if (!advance(channel, &supply)) {
        stop_for_good(channel);
        return;
    }
    channel->unseen_edge_ps = channel->next_edge_ps;
    channel->idle_clocks = 0;
    driver_sleep(driver, process, channel->next_edge_ps, &channel->outputs, &supply);
}

static void serve_burst(struct bus_master *master, const struct burst *burst)
{
    struct channel *channel = CONTAINER_OF(master, struct channel, driver.master);
    const struct wiring *wiring = channel->wiring;
    struct stream *stream = &channel->driver.stream;
    struct data_check *check = &channel->monitor.data_check;
    uint8_t *bytes = channel->reads ? fifo_push(&stream->fifo, burst->bytes)
                                    : fifo_pop(&stream->fifo, burst->bytes);
    channel->driver.stats.served_pointer = burst->address + burst->bytes;

    if (channel->reads)
        memory_read(wiring->memory, burst->address, bytes, burst->bytes);
    if (channel->fault.kind != FAULT_NONE)
        fault_on_burst(&channel->fault, master->stats.beats, burst, stream->mode, bytes,
                       wiring->memory);
    if (channel->reads) {
        data_check_read(check, burst->bytes);
        return;
    }
    memory_write(wiring->memory, burst->address, bytes, burst->bytes);
    if (!data_check_written(check, wiring->kernel->now_ps, master->stats.beats, burst->bytes))
        wiring_stop_on_failure(wiring);
}

static bool make_rtl(struct channel *channel)
{
    const struct wiring *wiring = channel->wiring;
    bool digic5 = generation_of(wiring->camera->digic)->wide_registers;
    if (wiring->design)
        return design_check_init(&channel->design, wiring->design, digic5,
                                 wiring->design_seed + channel->number);
    channel->rtl = rtl_create(digic5);
    return channel->rtl != NULL;
}

struct channel *channel_create(unsigned number, const struct wiring *wiring, struct links *links,
                               const struct onlookers *onlookers)
{
    struct channel *channel = malloc(sizeof(*channel));
    if (!channel)
        return NULL;
    *channel = (struct channel){
        .process = {channel_run, wiring->engine_clock, RANK_CHANNEL + number},
        .wiring = wiring,
        .onlookers = onlookers,
        .number = number,
        .reads = channel_reads(number),
        .unseen_edge_ps = TIME_NEVER,
    };
    if (!make_rtl(channel) || !driver_init(&channel->driver, number, wiring, links) ||
        !monitor_init(&channel->monitor, wiring->camera, number, wiring->memory_check)) {
        channel_destroy(channel);
        return NULL;
    }
    channel->monitor.beat_check.patience_clocks =
        wiring->design ? wiring->design->patience_clocks : 0;
    channel->driver.master.serve = serve_burst;
    channel->driver.stream.check = &channel->monitor.data_check;
    kernel_add(wiring->kernel, &channel->process);
    bus_add_master(wiring->bus, &channel->driver.master);
    return channel;
}

void channel_destroy(struct channel *channel)
{
    rtl_destroy(channel->rtl);
    design_check_destroy(&channel->design);
    driver_destroy(&channel->driver);
    monitor_destroy(&channel->monitor);
    free(channel);
}

void channel_write(struct channel *channel, uint32_t offset, uint32_t value)
{
    channel->driver.access = (struct register_access){true, true, (uint8_t)offset, value};
    process_wake_next_edge(&channel->process);
}

void channel_read(struct channel *channel, uint32_t offset)
{
    channel->driver.access = (struct register_access){true, false, (uint8_t)offset, 0};
    process_wake_next_edge(&channel->process);
}

/* Creates a system's probes and passes its events to them. */
#include "sim/output/wave/probes.h"

#include "models/min_max.h"

/* The clocks run on this long after the last edge of a channel, word of a link or burst. */
#define QUIET_AFTER_CLOCKS 64
/* The refreshes of one step wait in memory, so a quiet time is crossed in several. */
#define QUIET_STEP_CLOCKS 65536

enum {
    CLOCK,
    VERDICT
};

static const struct signal_spec specs[] = {
    [CLOCK] = {"clock", 1, DETAIL_ALL, 0},
    [VERDICT] = {"failure", 9, DETAIL_BURSTS, WAVE_FLOATING},
};

static struct probes *probes_of(struct observer *observer)
{
    return CONTAINER_OF(observer, struct probes, observer);
}

/* NULL if that channel has no probe. */
static struct channel_probe *probe_of_channel(struct probes *probes, int number)
{
    for (size_t i = 0; i < probes->channel_count; i++)
        if ((int)probes->channels[i].channel->number == number)
            return &probes->channels[i];
    return NULL;
}

static void on_edge(struct observer *observer, const struct channel *channel, uint64_t time_ps,
                    const struct rtl_inputs *inputs)
{
    struct channel_probe *probe = probe_of_channel(probes_of(observer), (int)channel->number);
    if (probe)
        channel_probe_edge(probe, time_ps, inputs);
}

static void on_grant(struct observer *observer, const struct bus_master *master,
                     const struct burst *burst, uint64_t time_ps, uint64_t done_ps)
{
    (void)done_ps;
    struct probes *probes = probes_of(observer);
    unsigned index = 0;
    while (index < probes->master_count && probes->masters[index].master != master)
        index++;
    if (index < probes->master_count)
        master_probe_grant(&probes->masters[index], time_ps,
                           time_ps + probes->system->bus.clock.period_ps);
    sdram_probe_grant(&probes->sdram, index, burst, time_ps);
}

static void on_command(struct observer *observer, const struct sdram_command *command,
                       uint64_t arrival_clock, uint64_t settled_clock)
{
    (void)arrival_clock;
    sdram_probe_command(&probes_of(observer)->sdram, command, settled_clock);
}

const struct channel *probes_channel_of(const struct probes *probes, size_t master)
{
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++) {
        const struct channel *channel = probes->system->channels[number];
        if (channel && &channel->driver.master == probes->masters[master].master)
            return channel;
    }
    return NULL;
}

bool probes_init(struct probes *probes, struct system *system, struct changes *changes)
{
    const struct arbiter *arbiter = &system->bus.arbiter;
    *probes = (struct probes){
        .observer = {changes->detail >= DETAIL_BEATS ? on_edge : NULL, on_grant, on_command},
        .system = system,
        .changes = changes,
        .first_signal = changes_declare(changes, WAVE_TOP_SCOPE, specs, COUNT_OF(specs)),
        .master_count = arbiter->port_count,
    };
    for (size_t i = 0; i < probes->master_count; i++) {
        master_probe_init(probes->masters, i,
                          CONTAINER_OF(arbiter->ports[i], struct bus_master, port), changes);
        const struct channel *channel = probes_channel_of(probes, i);
        if (channel &&
            !channel_probe_init(&probes->channels[probes->channel_count++], channel, changes,
                                probes->masters[i].scope, probes->first_signal + CLOCK))
            return false;
    }
    sdram_probe_init(&probes->sdram, system, changes);
    return !changes->exhausted;
}

void probes_destroy(struct probes *probes)
{
    for (size_t i = 0; i < probes->channel_count; i++)
        channel_probe_destroy(&probes->channels[i]);
}

static uint64_t period_ps(const struct probes *probes)
{
    return probes->system->engine_clock.period_ps;
}

/* It comes from the system's state alone, so a window shows the clocks as the whole run does. */
static uint64_t moves_until_ps(const struct probes *probes)
{
    uint64_t time_ps = probes->system->bus.last_done_ps;
    for (size_t i = 0; i < probes->channel_count; i++) {
        const struct channel *channel = probes->channels[i].channel;
        /* A user's design may work inside while it waits, so it is clocked all that time. */
        if (!channel->rtl && channel->outputs.busy)
            return TIME_NEVER;
        time_ps = max_u64(time_ps, channel->next_edge_ps);
        time_ps = max_u64(time_ps, channel->driver.stream.link_done_ps);
    }
    return time_ps;
}

/* This edge of the engine clock, and those of the SDRAM's since the one before it. */
static void show_clocks(struct probes *probes, uint64_t time_ps)
{
    changes_pulse(probes->changes, probes->first_signal + CLOCK, time_ps,
                  time_ps + period_ps(probes) / 2, 1);
    sdram_probe_clock(&probes->sdram, time_ps - min_u64(time_ps, period_ps(probes) - 1), time_ps);
}

static void show_bus_and_clocks(struct probes *probes, uint64_t time_ps)
{
    uint64_t lately_ps = time_ps - min_u64(time_ps, QUIET_AFTER_CLOCKS * period_ps(probes));
    probes->tick_ps = time_ps;
    probes->is_quiet = moves_until_ps(probes) < lately_ps;
    if (probes->changes->detail == DETAIL_ALL && !probes->is_quiet)
        show_clocks(probes, time_ps);
    for (size_t i = 0; i < probes->master_count; i++)
        master_probe_tick(&probes->masters[i], time_ps);
    sdram_probe_tick(&probes->sdram, time_ps);
}

/* Glances are at multiples of their distance, so that they too are the same in any window. */
static uint64_t glance_from(const struct probes *probes, uint64_t time_ps)
{
    return clock_edge_from(&(struct clock){GLANCE_CLOCKS * period_ps(probes)}, time_ps);
}

void probes_attach(struct probes *probes, uint64_t time_ps)
{
    system_add_observer(probes->system, &probes->observer);
    changes_settle(probes->changes, time_ps);
    for (size_t i = 0; i < probes->master_count; i++)
        master_probe_attach(&probes->masters[i]);
    sdram_probe_attach(&probes->sdram, time_ps);
    show_bus_and_clocks(probes, time_ps);
    probes->is_quiet = false; /* the channels have yet to be looked at */
    probes->next_glance_ps = glance_from(probes, time_ps + 1);
}

void probes_detach(struct probes *probes)
{
    system_remove_observer(probes->system, &probes->observer);
}

uint64_t probes_quiet_until_ps(const struct probes *probes)
{
    if (!probes->is_quiet)
        return probes->tick_ps;
    uint64_t due_ps = min_u64(kernel_next_due(&probes->system->kernel),
                              probes->tick_ps + QUIET_STEP_CLOCKS * period_ps(probes));
    return clock_edge_from(&probes->system->engine_clock, due_ps) - period_ps(probes);
}

uint64_t probes_next_tick_ps(const struct probes *probes)
{
    uint64_t usual_ps = probes->changes->detail == DETAIL_BURSTS
                            ? probes->next_glance_ps
                            : probes->tick_ps + period_ps(probes);
    return max_u64(usual_ps, probes_quiet_until_ps(probes));
}

static void glance_at_channels(struct probes *probes, uint64_t time_ps)
{
    for (size_t i = 0; i < probes->channel_count; i++)
        channel_probe_start_and_finish(&probes->channels[i]);
    if (time_ps < probes->next_glance_ps)
        return;
    for (size_t i = 0; i < probes->channel_count; i++)
        channel_probe_glance(&probes->channels[i], time_ps);
    probes->next_glance_ps = glance_from(probes, time_ps + 1);
}

void probes_tick(struct probes *probes, uint64_t time_ps)
{
    show_bus_and_clocks(probes, time_ps);
    if (probes->changes->detail == DETAIL_BURSTS)
        glance_at_channels(probes, time_ps);
    else
        for (size_t i = 0; i < probes->channel_count; i++)
            channel_probe_tick(&probes->channels[i], time_ps);
}

void probes_show_failure(struct probes *probes, const struct failure *failure)
{
    changes_set(probes->changes, probes->first_signal + VERDICT, failure->time_ps,
                failure->verdict);
    struct channel_probe *probe = probe_of_channel(probes, failure->channel);
    if (failure->verdict == VERDICT_MISMATCH && probe)
        channel_probe_mismatch(probe, failure->time_ps);
}

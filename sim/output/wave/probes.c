/* Creates a system's probes and passes its events to them. */
#include "sim/output/wave/probes.h"

enum {
    CLOCK,
    VERDICT
};

static const struct signal_spec specs[] = {
    [CLOCK] = {"clock", 1, 0},
    [VERDICT] = {"failure", 9, WAVE_FLOATING},
};

static struct probes *probes_of(struct observer *observer)
{
    return CONTAINER_OF(observer, struct probes, observer);
}

static void on_edge(struct observer *observer, const struct channel *channel, uint64_t time_ps,
                    const struct rtl_inputs *inputs)
{
    struct channel_probe *probe = &probes_of(observer)->channels[channel->number];
    if (probe->channel)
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
        .observer = {on_edge, on_grant, on_command},
        .system = system,
        .changes = changes,
        .first_signal = changes_declare(changes, WAVE_TOP_SCOPE, specs, COUNT_OF(specs)),
        .master_count = arbiter->port_count,
    };
    for (size_t i = 0; i < probes->master_count; i++) {
        master_probe_init(probes->masters, i,
                          CONTAINER_OF(arbiter->ports[i], struct bus_master, port), changes);
        const struct channel *channel = probes_channel_of(probes, i);
        if (channel && !channel_probe_init(&probes->channels[channel->number], channel, changes,
                                           probes->masters[i].scope, probes->first_signal + CLOCK))
            return false;
    }
    sdram_probe_init(&probes->sdram, system, changes);
    return !changes->exhausted;
}

void probes_destroy(struct probes *probes)
{
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++)
        channel_probe_destroy(&probes->channels[number]);
}

static void show_edge(struct probes *probes, uint64_t time_ps)
{
    probes->tick_ps = time_ps;
    changes_pulse(probes->changes, probes->first_signal + CLOCK, time_ps,
                  time_ps + probes->system->engine_clock.period_ps / 2, 1);
    for (size_t i = 0; i < probes->master_count; i++)
        master_probe_tick(&probes->masters[i], time_ps);
    sdram_probe_tick(&probes->sdram, time_ps);
}

void probes_attach(struct probes *probes, uint64_t time_ps)
{
    system_add_observer(probes->system, &probes->observer);
    changes_settle(probes->changes, time_ps);
    sdram_probe_attach(&probes->sdram, time_ps);
    show_edge(probes, time_ps);
}

void probes_detach(struct probes *probes)
{
    system_remove_observer(probes->system, &probes->observer);
}

void probes_tick(struct probes *probes)
{
    show_edge(probes, probes->tick_ps + probes->system->engine_clock.period_ps);
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++)
        if (probes->channels[number].channel)
            channel_probe_tick(&probes->channels[number], probes->tick_ps);
}

void probes_show_failure(struct probes *probes, const struct failure *failure)
{
    changes_set(probes->changes, probes->first_signal + VERDICT, failure->time_ps,
                failure->verdict);
    if (failure->verdict == VERDICT_MISMATCH && failure->channel != NO_CHANNEL &&
        probes->channels[failure->channel].channel)
        channel_probe_mismatch(&probes->channels[failure->channel], failure->time_ps);
}

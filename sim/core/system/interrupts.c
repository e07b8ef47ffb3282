/* Runs a system up to the edge on which a channel raises its interrupt. */
#include "sim/core/system/interrupts.h"

#include "models/min_max.h"

uint64_t system_interrupts(const struct system *system)
{
    uint64_t raised = 0;
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++)
        if (system->channels[number] && system->channels[number]->outputs.irq)
            raised |= 1ull << number;
    return raised;
}

/* A beat takes a clock, so a channel cannot finish in fewer than it has whole words left. */
static uint64_t clocks_before_interrupt(const struct system *system, uint64_t channels)
{
    uint64_t fewest = UINT32_MAX;
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++) {
        const struct channel *channel = system->channels[number];
        if (!(channels >> number & 1) || !channel || channel->driver.state == CHANNEL_IDLE)
            continue;
        uint64_t words = (channel->driver.stream.bytes - channel->driver.accepted_bytes) /
                         channel->driver.stream.mode;
        fewest = min_u64(fewest, channel->driver.aborting ? 0 : words);
    }
    return fewest;
}

/* The kernel cannot simply be stopped: other channels may already have run ahead of that edge. */
void system_run_to_interrupt(struct system *system, uint64_t time_ps, uint64_t channels)
{
    struct kernel *kernel = &system->kernel;
    while (kernel->now_ps < time_ps && !(system_interrupts(system) & channels)) {
        uint64_t safe_ps = kernel->now_ps + clocks_before_interrupt(system, channels) *
                                                system->engine_clock.period_ps;
        uint64_t until_ps = min_u64(time_ps, max_u64(safe_ps, kernel_next_due(kernel)));
        if (system->failure.verdict != VERDICT_PASS || !kernel_run(kernel, until_ps))
            break;
    }
    if (!(system_interrupts(system) & channels))
        system_run_until(system, time_ps);
}

/* Drives a signal and wakes the processes that wait for it. */
#include "sim/core/kernel/signal.h"

#include <assert.h>

#include "models/min_max.h"

void signal_drive(struct signal *signal, uint64_t now_ps, uint64_t edge_ps, uint64_t value)
{
    if (signal->driven - signal->updated == SIGNAL_CHANGES_MAX)
        signal_read(signal, now_ps);
    assert(edge_ps > now_ps && signal->driven - signal->updated < SIGNAL_CHANGES_MAX);
    signal->changes[signal->driven++ % SIGNAL_CHANGES_MAX] = (struct signal_change){edge_ps, value};

    struct process **place = &signal->waiters;
    while (*place) {
        struct process *waiter = *place;
        if (value < waiter->awaited_value) {
            place = &waiter->next_waiter;
            continue;
        }
        *place = waiter->next_waiter;
        waiter->waiting_in = NULL;
        process_wake_at(waiter, max_u64(edge_ps, waiter->not_before_ps));
    }
}

void signal_await(struct signal *signal, struct process *process, uint64_t value,
                  uint64_t not_before_ps)
{
    if (signal->value >= value) {
        process_wake_at(process, not_before_ps);
        return;
    }
    for (unsigned i = signal->updated; i != signal->driven; i++) {
        const struct signal_change *change = &signal->changes[i % SIGNAL_CHANGES_MAX];
        if (change->value >= value) {
            process_wake_at(process, max_u64(change->time_ps, not_before_ps));
            return;
        }
    }
    assert(!process->waiting_in);
    process->waiting_in = &signal->waiters;
    process->awaited_value = value;
    process->not_before_ps = not_before_ps;
    process->next_waiter = signal->waiters;
    signal->waiters = process;
}

void signal_clear(struct signal *signal)
{
    signal->value = 0;
    signal->updated = signal->driven;
}

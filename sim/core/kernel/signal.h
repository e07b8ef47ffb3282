/*
 * A signal: a count that one process drives and others read or wait for.
 *
 * Evaluate and update are apart. A new value never takes effect at the instant that it is driven,
 * so processes that run at one instant all see the old one, whatever their order. The update is
 * done when the signal is next used, so a change that nobody waits for costs the kernel nothing.
 */
#pragma once

#include "sim/core/kernel/kernel.h"

#define SIGNAL_CHANGES_MAX 32

struct signal {
    uint64_t value;
    struct process *waiters;
    unsigned updated, driven; /* counts of changes */
    struct signal_change {
        uint64_t time_ps;
        uint64_t value;
    } changes[SIGNAL_CHANGES_MAX];
};

static inline uint64_t signal_read(struct signal *signal, uint64_t now_ps)
{
    while (signal->updated != signal->driven) {
        const struct signal_change *change = &signal->changes[signal->updated % SIGNAL_CHANGES_MAX];
        if (change->time_ps > now_ps)
            break;
        signal->value = change->value;
        signal->updated++;
    }
    return signal->value;
}

/* The same for an onlooker, who must not update it. */
static inline uint64_t signal_peek(const struct signal *signal, uint64_t now_ps)
{
    uint64_t value = signal->value;
    for (unsigned i = signal->updated; i != signal->driven; i++) {
        const struct signal_change *change = &signal->changes[i % SIGNAL_CHANGES_MAX];
        if (change->time_ps > now_ps)
            break;
        value = change->value;
    }
    return value;
}

/*
 * The signal takes `value` at `edge_ps`, a later edge of its readers' clock. Values and times only
 * grow, and at most SIGNAL_CHANGES_MAX changes are on their way.
 */
void signal_drive(struct signal *signal, uint64_t now_ps, uint64_t edge_ps, uint64_t value);

/* The running process sleeps until the signal is `value` or more, and until `not_before_ps`. */
void signal_await(struct signal *signal, struct process *process, uint64_t value,
                  uint64_t not_before_ps);

/* Back to 0, with nothing on its way. */
void signal_clear(struct signal *signal);

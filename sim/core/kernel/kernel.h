/*
 * The simulation kernel: picosecond time, clocks, and processes that sleep until an edge, a time
 * or a signal's event (signal.h). See docs/architecture.md.
 *
 * A process is like a SystemC method: it runs to its end, and says when it next wants to run.
 * It must do no harm when it is run sooner than that.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TIME_NEVER UINT64_MAX
#define PS_PER_NS  1000u
#define PS_PER_US  1000000u

#define CONTAINER_OF(pointer, type, member)                                                        \
    ((type *)(void *)((char *)(pointer)-offsetof(type, member)))

/* Rising edges are at multiples of the period. */
struct clock {
    uint64_t period_ps;
};

static inline uint64_t clock_edge_from(const struct clock *clock, uint64_t time_ps)
{
    return (time_ps + clock->period_ps - 1) / clock->period_ps * clock->period_ps;
}

struct process {
    void (*run)(struct process *process);
    const struct clock *clock;
    unsigned rank; /* at one instant, lower ranks run first */

    /* The kernel's own */
    struct kernel *kernel;
    uint64_t wake_ps;
    struct process *next_due, *next_added;
    struct process **waiting_in; /* the waiters of a signal; it leaves them when it runs */
    uint64_t awaited_value, not_before_ps;
    struct process *next_waiter;
};

/* All three give the same results; they differ in speed and in what an observer can rely on. */
enum kernel_pace {
    PACE_RUN_AHEAD,  /* a process may do later edges now, if nothing can change their outcome */
    PACE_LOCKSTEP,   /* everything happens in the order of time */
    PACE_EVERY_EDGE, /* and every process runs on every edge of its clock */
};

struct kernel {
    uint64_t now_ps;
    uint64_t until_ps; /* where this kernel_run() ends */
    enum kernel_pace pace;
    struct process *due;   /* by time, then rank */
    struct process *added; /* by rank */
};

/* A zeroed kernel is ready for use. A new process sleeps until it is woken. */
void kernel_add(struct kernel *kernel, struct process *process);

/*
 * Runs all that is due up to and including `until_ps`, and moves the time there. Gives false, and
 * leaves the time at the last activity, if nothing is left to do.
 */
bool kernel_run(struct kernel *kernel, uint64_t until_ps);

/* Ends the present kernel_run() early, once all that is due by `time_ps` has run. */
void kernel_stop_at(struct kernel *kernel, uint64_t time_ps);

/* The last time that a running process may work ahead to. */
static inline uint64_t kernel_horizon(const struct kernel *kernel)
{
    return kernel->pace == PACE_RUN_AHEAD ? kernel->until_ps : kernel->now_ps;
}

static inline uint64_t kernel_next_due(const struct kernel *kernel)
{
    return kernel->due ? kernel->due->wake_ps : TIME_NEVER;
}

/* Has the process run at `edge_ps`, an edge of its clock, unless it is due sooner. */
void process_wake_at(struct process *process, uint64_t edge_ps);
/* The same, for the first edge after the present instant. */
void process_wake_next_edge(struct process *process);

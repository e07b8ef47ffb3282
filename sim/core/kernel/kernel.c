/* Runs the processes in the order of time. */
#include "sim/core/kernel/kernel.h"

#include "models/min_max.h"

void kernel_add(struct kernel *kernel, struct process *process)
{
    process->kernel = kernel;
    process->wake_ps = TIME_NEVER;

    struct process **place = &kernel->added;
    while (*place && (*place)->rank <= process->rank)
        place = &(*place)->next_added;
    process->next_added = *place;
    *place = process;
}

static void leave_queue(struct process *process)
{
    struct process **place = &process->kernel->due;
    while (*place != process)
        place = &(*place)->next_due;
    *place = process->next_due;
    process->wake_ps = TIME_NEVER;
}

/* A sorted list beats a heap here: few processes are due, and most wake soon. */
void process_wake_at(struct process *process, uint64_t edge_ps)
{
    if (edge_ps >= process->wake_ps)
        return;
    if (process->wake_ps != TIME_NEVER)
        leave_queue(process);

    struct process **place = &process->kernel->due;
    while (*place && ((*place)->wake_ps < edge_ps ||
                      ((*place)->wake_ps == edge_ps && (*place)->rank <= process->rank)))
        place = &(*place)->next_due;
    process->wake_ps = edge_ps;
    process->next_due = *place;
    *place = process;
}

void process_wake_next_edge(struct process *process)
{
    process_wake_at(process, clock_edge_from(process->clock, process->kernel->now_ps + 1));
}

static void leave_waiters(struct process *process)
{
    struct process **place = process->waiting_in;
    while (*place != process)
        place = &(*place)->next_waiter;
    *place = process->next_waiter;
    process->waiting_in = NULL;
}

static void run_process(struct process *process)
{
    if (process->wake_ps == process->kernel->now_ps)
        leave_queue(process);
    if (process->waiting_in)
        leave_waiters(process);
    process->run(process);
}

/* Goes to the next edge of any clock, and runs every process on it, due or not. */
static bool run_next_edge(struct kernel *kernel)
{
    uint64_t edge_ps = kernel_next_due(kernel);
    for (struct process *process = kernel->added; process; process = process->next_added)
        edge_ps = min_u64(edge_ps, clock_edge_from(process->clock, kernel->now_ps + 1));
    if (edge_ps > kernel->until_ps)
        return false;

    kernel->now_ps = edge_ps;
    for (struct process *process = kernel->added; process; process = process->next_added)
        if (edge_ps % process->clock->period_ps == 0)
            run_process(process);
    return true;
}

static bool run_next_due(struct kernel *kernel)
{
    if (kernel->due->wake_ps > kernel->until_ps)
        return false;
    kernel->now_ps = kernel->due->wake_ps;
    run_process(kernel->due);
    return true;
}

bool kernel_run(struct kernel *kernel, uint64_t until_ps)
{
    kernel->until_ps = until_ps;
    while (kernel->due) {
        if (!(kernel->pace == PACE_EVERY_EDGE ? run_next_edge(kernel) : run_next_due(kernel))) {
            kernel->now_ps = max_u64(kernel->now_ps, kernel->until_ps);
            return true;
        }
    }
    return false;
}

void kernel_stop_at(struct kernel *kernel, uint64_t time_ps)
{
    kernel->until_ps = min_u64(kernel->until_ps, time_ps);
}

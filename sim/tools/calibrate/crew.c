/* Shares numbered tasks among threads. */
#include "sim/tools/calibrate/crew.h"

#include <stdbool.h>

#include "models/min_max.h"
#include "sim/base/threads.h"

struct queue {
    const struct crew *crew;
    void (*task)(void *context, size_t number);
    void *context;
    size_t count;
    atomic_size_t next;
};

/* A task that shares out work of its own does that work itself: the other threads are busy. */
static _Thread_local bool is_in_task;

static void take_tasks(void *context, unsigned thread)
{
    struct queue *queue = context;
    bool was_in_task = is_in_task;

    (void)thread;
    is_in_task = true;
    for (size_t number; !*queue->crew->stop && (number = queue->next++) < queue->count;)
        queue->task(queue->context, number);
    is_in_task = was_in_task;
}

void crew_share(struct crew *crew, size_t count, void (*task)(void *context, size_t number),
                void *context)
{
    struct queue queue = {crew, task, context, count};
    threads_run(is_in_task ? 1 : (unsigned)min_size(crew->jobs, count), take_tasks, &queue);
}

void crew_step(struct crew *crew)
{
    size_t steps = ++crew->steps;

    if (crew->progress && pthread_equal(pthread_self(), crew->leader))
        crew->progress(crew->context, (double)steps / (double)max_size(crew->planned_steps, steps));
}

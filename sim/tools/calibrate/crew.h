/* The threads of a calibration, its progress, and its way to stop. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>
#include <stddef.h>

struct crew {
    unsigned jobs;
    const atomic_int *stop;
    void (*progress)(void *context, double fraction); /* called only on the thread `leader` */
    void *context;
    pthread_t leader;
    size_t planned_steps;
    atomic_size_t steps;
};

/* Calls `task` for each number below `count`, in any order, until the crew is stopped. */
void crew_share(struct crew *crew, size_t count, void (*task)(void *context, size_t number),
                void *context);
/* One more profile has been tried. */
void crew_step(struct crew *crew);

/* Runs one function on several threads and waits for them all. */
#include "sim/base/threads.h"

#include <pthread.h>
#include <stdlib.h>

struct thread {
    pthread_t id;
    void (*work)(void *context, unsigned thread);
    void *context;
    unsigned number;
};

static void *start(void *argument)
{
    const struct thread *thread = argument;

    thread->work(thread->context, thread->number);
    return NULL;
}

void threads_run(unsigned count, void (*work)(void *context, unsigned thread), void *context)
{
    struct thread *threads = count > 1 ? calloc(count, sizeof(*threads)) : NULL;
    unsigned started = 1;

    for (; threads && started < count; started++) {
        threads[started] = (struct thread){.work = work, .context = context, .number = started};
        if (pthread_create(&threads[started].id, NULL, start, &threads[started]) != 0)
            break;
    }
    work(context, 0);
    while (--started > 0)
        pthread_join(threads[started].id, NULL);
    free(threads);
}

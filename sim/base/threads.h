/* Work on several threads. */
#pragma once

/*
 * Calls `work` on `count` threads at once, and waits for them. Thread 0 is the caller's, and always
 * runs. The host may refuse others, so the threads should take their work from a common queue.
 */
void threads_run(unsigned count, void (*work)(void *context, unsigned thread), void *context);

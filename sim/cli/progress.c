/* Draws and erases the line of progress. */
#include "sim/cli/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define FIRST_AFTER_S 0.5
#define EVERY_S       0.2

static double wall_clock_s(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void progress_start(struct progress *progress, const char *doing)
{
    double now_s = wall_clock_s();
    *progress =
        (struct progress){doing, isatty(STDERR_FILENO), false, now_s, now_s + FIRST_AFTER_S};
}

void progress_update(struct progress *progress, double fraction)
{
    double now_s = progress->on_terminal ? wall_clock_s() : 0;
    if (now_s < progress->due_s)
        return;
    fprintf(stderr, "\r%s: %.0f%%", progress->doing, 100 * fraction);
    if (fraction > 0)
        fprintf(stderr, ", about %.0f s left", (now_s - progress->started_s) * (1 / fraction - 1));
    fputs("; Ctrl-C stops it\033[K", stderr);
    progress->shown = true;
    progress->due_s = now_s + EVERY_S;
}

void progress_end(struct progress *progress)
{
    if (progress->shown)
        fputs("\r\033[K", stderr);
    progress->shown = false;
}

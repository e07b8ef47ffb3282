/* Times the trials of a benchmark and prints their rates. */
#include "tb/bench/measure.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

static double children_seconds(void)
{
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

static double now_seconds(const struct trial *trial)
{
    struct timespec now;
    clock_gettime(trial->by_wall_clock ? CLOCK_MONOTONIC : CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9 +
           (trial->by_wall_clock ? 0 : children_seconds());
}

void measure(struct trial *trials, size_t count, unsigned rounds)
{
    require(rounds <= ROUNDS_MAX, "too many rounds");
    for (unsigned round = 0; round < rounds; round++) {
        for (struct trial *trial = trials; trial < trials + count; trial++) {
            double start = now_seconds(trial);
            trial->amount = trial->work(trial);
            double seconds = now_seconds(trial) - start;
            trial->round_seconds[round] = seconds;
            trial->rounds = round + 1;
            if (round == 0 || seconds < trial->seconds)
                trial->seconds = seconds;
        }
    }
    for (const struct trial *trial = trials; trial < trials + count; trial++) {
        printf("  %-52s %8.1f ms", trial->name, trial->seconds * 1e3);
        if (trial->unit)
            printf(" %7.1f M %s/s", trial_rate(trial) / 1e6, trial->unit);
        putchar('\n');
    }
}

static int compare(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

double time_ratio(const struct trial *trial, const struct trial *other)
{
    double ratios[ROUNDS_MAX];
    for (unsigned round = 0; round < trial->rounds; round++)
        ratios[round] = trial->round_seconds[round] / other->round_seconds[round];
    qsort(ratios, trial->rounds, sizeof(*ratios), compare);
    return ratios[trial->rounds / 2];
}

void report_figure(const char *name, double value, enum goal goal, double target)
{
    printf("* %-52s %8.2f", name, value);
    if (goal != GOAL_NONE)
        printf("    %s %g: %s", goal == GOAL_AT_LEAST ? "at least" : "at most", target,
               (goal == GOAL_AT_LEAST ? value >= target : value <= target) ? "met" : "MISSED");
    putchar('\n');
    fflush(stdout);
}

void require(bool condition, const char *message)
{
    if (condition)
        return;
    fprintf(stderr, "benchmark failed: %s\n", message);
    exit(EXIT_FAILURE);
}

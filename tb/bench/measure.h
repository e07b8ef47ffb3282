/* Times several pieces of work in turns, so that a busy machine slows them all alike. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define ROUNDS_MAX 32

struct trial {
    const char *name;
    const char *unit; /* of what work() counts */
    /* Does the work once, and gives how much that was. */
    double (*work)(const struct trial *trial);
    const void *subject;
    bool by_wall_clock; /* otherwise the processor time of this process and its children counts */

    unsigned rounds;
    double seconds; /* of the best round */
    double round_seconds[ROUNDS_MAX];
    double amount;
};

/* Runs and prints them. */
void measure(struct trial *trials, size_t count, unsigned rounds);

static inline double trial_rate(const struct trial *trial)
{
    return trial->amount / trial->seconds;
}

/*
 * The median over the rounds. Within a round the two ran side by side, whereas their best rounds
 * may have found the machine in different states.
 */
double time_ratio(const struct trial *trial, const struct trial *other);

static inline double rate_ratio(const struct trial *trial, const struct trial *other)
{
    return trial->amount / other->amount * time_ratio(other, trial);
}

enum goal {
    GOAL_NONE,
    GOAL_AT_LEAST,
    GOAL_AT_MOST,
};

/* A missed goal is printed and is no failure: a benchmark is not a test. */
void report_figure(const char *name, double value, enum goal goal, double target);

/* Ends the benchmark: a run that did not pass has no speed worth giving. */
void require(bool condition, const char *message);

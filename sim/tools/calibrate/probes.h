/* Transfers that tell profiles apart. Each is also one that a user could time on a camera. */
#pragma once

#include "sim/tools/calibrate/score.h"

#define PROBE_COUNT 26

struct probes {
    struct measurement items[PROBE_COUNT]; /* with no speed */
};

/* A candidate, and its speed on each probe. */
struct probed {
    struct candidate candidate;
    double mb_per_s[PROBE_COUNT];
};

void probes_make(struct probes *probes, const struct camera *camera);
void probes_time(const struct probes *probes, const struct problem *problem, struct probed *probed);

/* What timing one probe would do to the spread of some profiles. */
struct advice {
    size_t probe;
    double low_mb_per_s, high_mb_per_s; /* what they predict for it */
    double spread_now, spread_after;    /* highest over lowest speed, as a mean over all probes */
};

/* The probe whose measurement would leave the least spread, on average. There is some profile. */
struct advice probes_advise(const struct probed *profiles, size_t count);

/* The work of `edmacsim calibrate`. See docs/calibration.md. */
#pragma once

#include "sim/tools/calibrate/conflicts.h"
#include "sim/tools/calibrate/spread.h"

#define EFFORT_USUAL 100

struct calibrate_request {
    struct space space;
    struct measurements measurements;
    uint32_t seed;
    uint32_t effort; /* in percent of the usual */
    uint32_t most_fits;
};

/* One measurement against the best fit. */
struct comparison {
    double mb_per_s;                    /* as `run` gives it */
    double low_mb_per_s, high_mb_per_s; /* over its placements */
    bool agrees;
};

struct calibrate_result {
    struct probed fits[FITS_MAX]; /* the best first; if none agrees, only the closest */
    size_t fit_count;
    bool agrees;
    struct comparison comparisons[MEASUREMENTS_MAX];
    double left_out_mb_per_s[MEASUREMENTS_MAX]; /* 0 where there is no prediction */

    /* Only if it agrees: */
    struct pool pool;
    struct probes probes;
    struct advice advice;
    /* Only if not: */
    struct conflicts conflicts;
};

/* Refuses limits that leave no profile, and a measurement that the camera cannot run. */
bool calibrate_check(const struct calibrate_request *request, struct error *error);
/* The result is zeroed at first, and means nothing if the crew was stopped. */
void calibrate_run(const struct calibrate_request *request, struct crew *crew,
                   struct calibrate_result *result);

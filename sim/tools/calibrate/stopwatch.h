/* The speed of one transfer on one profile. */
#pragma once

#include <stdatomic.h>

#include "models/camera.h"
#include "sim/input/measurement/measurement.h"

/* How much of a long transfer is simulated. The time of the rest follows from its pace. */
enum stretch {
    STRETCH_SKETCH, /* none: some tens of KiB are sketched; see sketch.h */
    STRETCH_LONG,   /* some hundreds of KiB */
    STRETCH_WHOLE,  /* as `run` does */
};

#define PLACEMENTS_MAX 10

/* One for a measurement whose addresses are known; else several, in one bank and in two. */
size_t placement_count(const struct measurement *measurement);

struct timed_run {
    const struct camera *camera;
    const struct measurement *measurement;
    size_t placement;
    enum stretch stretch;
};

/* In MB/s. It is 0 if the run did not pass or `stop` was set, and `error` then says why. */
double stopwatch_speed(struct timed_run run, const atomic_int *stop, struct error *error);
/* Refuses a measurement that the camera cannot run. */
bool stopwatch_accepts(const struct camera *camera, const struct measurement *measurement,
                       struct error *error);

/* A transfer's speed, from how far it had come at each sample. */
#pragma once

#include <stddef.h>

#include "models/edmac/geometry.h"

struct progress_point {
    uint64_t time_us;
    uint32_t overhead_us; /* the pointer was read up to this much later */
    uint64_t bytes;
};

/* Each is 0 if the samples do not give it. */
struct measured_speed {
    double mb_per_s;
    double uncertainty_mb_per_s; /* without it, the transfer may have been any amount faster */
    double floor_mb_per_s;       /* it was at least this fast, whatever the errors */
};

/* The points are in order, and it ran at each. `end` is where it was seen finished, or NULL. */
struct measured_speed measured_speed_of(const struct geometry *geometry,
                                        const struct progress_point *points, size_t count,
                                        const struct progress_point *end);

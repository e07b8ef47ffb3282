/* The speed of a whole transfer, from the bursts at its start. */
#pragma once

#include "models/camera.h"

struct pace {
    double stretch_bytes, stretch_bursts, stretch_ps, all_bytes;
    double bytes, bursts, done_ps, progress;
    double weighted_bytes, weighted_ps;
    bool has_enough; /* never, for a transfer that is hardly longer than the stretch */
};

/* With a `length` of 1, the stretch is some tens of KiB. */
struct pace pace_begin(const struct camera *camera, uint64_t all_bytes, unsigned mode,
                       double length);
/* For each burst of the side that ends last, until it has enough. */
void pace_note(struct pace *pace, uint32_t bytes, uint64_t done_ps);
double pace_mb_per_s(const struct pace *pace);

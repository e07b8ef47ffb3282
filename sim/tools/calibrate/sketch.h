/*
 * A quick sketch of a transfer's timing: the real arbiter and SDRAM, but no RTL, data or checks.
 * It only steers the search. Every profile that is kept is then simulated in earnest.
 */
#pragma once

#include "models/camera.h"
#include "models/edmac/geometry.h"

/* A side that is absent has no bytes. Two sides have the same mode and the same bytes. */
double sketch_mb_per_s(const struct camera *camera, const struct transfer *read,
                       const struct transfer *write);

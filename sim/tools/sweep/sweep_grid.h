/* The points of a sweep: every combination of its axes' values. The last axis changes fastest. */
#pragma once

#include "models/edmac/generation.h"
#include "sim/input/profile/alternatives.h"
#include "sim/input/scenario/scenario.h"
#include "sim/tools/sweep/axis.h"
#include "sim/tools/sweep/sweep_names.h"

#define SWEEP_AXES_MAX   8
#define SWEEP_POINTS_MAX 10000

/* What the names of one point make of the geometries. A long source file is read only once. */
struct named_point {
    struct geometry geometries[SCENARIO_JOBS_MAX];
    bool has_remarks;
};

/* A zeroed one is empty. */
struct sweep_grid {
    struct sweep_axis axes[SWEEP_AXES_MAX];
    size_t axis_count;
    size_t point_count;
    const struct sweep_axis *camera_axis; /* or NULL */
    struct scenario *bases;               /* from malloc(): one, or one for each camera */
    size_t base_count;
    struct sweep_names names;
    struct named_point *named_points; /* from malloc(); NULL unless a name is varied */
    bool varied[PROFILE_KEY_COUNT];
    struct alternatives alternatives[GENERATION_COUNT];
};

bool sweep_grid_add_axis(struct sweep_grid *grid, const char *text, struct error *error);
/* Once it has its axes and bases. Refuses any point that cannot be run, so that none fails later.
 */
bool sweep_grid_prepare(struct sweep_grid *grid, struct error *error);
void sweep_grid_destroy(struct sweep_grid *grid);

/* Which of an axis's values a point has. */
size_t sweep_grid_value(const struct sweep_grid *grid, size_t point, size_t axis);
/*
 * Variant 0 is the point itself, and those up to ALTERNATIVES_MAX are the point under other
 * guesses at the camera. False if there is no such variant.
 */
bool sweep_grid_scenario(const struct sweep_grid *grid, size_t point, size_t variant,
                         struct scenario *scenario);
/* The warnings of the point itself. */
void sweep_grid_warn(const struct sweep_grid *grid, size_t point, struct warnings *warnings);
/* Of all in the bases that bears on a result, to tell one sweep from another. */
uint32_t sweep_grid_checksum(const struct sweep_grid *grid);

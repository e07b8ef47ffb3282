/* A grid of tiles by its counts and strides, which are easier to reason about than offsets. */
#pragma once

#include "models/edmac/extent.h"
#include "sim/input/geometry/fields.h"
#include "sim/tools/plan/job.h"

struct loop {
    int64_t count;
    int64_t stride; /* bytes from the start of one member to the start of the next */
};

struct grid {
    int64_t bytes; /* of a line */
    struct loop loops[AXIS_COUNT];
    int64_t last_bytes; /* of a line in the last tile of a row */
    int64_t last_lines; /* of a tile in the last row */
};

/* A count cut into parts of one size, of which the last may be smaller. */
struct cut {
    int64_t size, parts, last_size;
};

struct cut cut_into(int64_t count, int64_t size);

/* Whether a grid can describe this job of the shape deinterleave. */
bool grid_can_deinterleave(const struct plan_job *job);
/* The job as one would write it for registers of any width. */
struct grid grid_of_job(const struct plan_job *job);
/* The same bytes in the same order, with as few loops as can be, from the innermost on. */
struct grid grid_simplified(struct grid grid);
struct grid grid_of_lines(int64_t bytes, struct loop lines);
/* Whether the last tile and the last row are like the others. */
bool grid_is_regular(const struct grid *grid);
int64_t grid_bytes(const struct grid *grid);
/* Fields that the transfer does not use are 0. */
struct field_values grid_fields(const struct grid *grid);

/* A paced writer and a reader of its buffers: how far the reader must be, wherever the writer is.
 */
#pragma once

#include "sim/run/forecast/pipeline.h"
#include "sim/run/read_order.h"

#define RACE_STEPS   1024
#define RACE_COURSES 4

struct race {
    size_t writer, reader;
    struct footprint written;
    struct read_order order;
    struct race_course {
        int64_t distance; /* from the reader's buffer to the writer's */
        float needs[RACE_STEPS];
    } courses[RACE_COURSES];
    size_t courses_made;
};

void race_init(struct race *race, const struct pipeline *pipeline, size_t writer, size_t reader);
void race_destroy(struct race *race);

/*
 * For each step of the writer's frame, the share of the reader's frame that must have been read
 * when the step ends. The shares never fall. NULL if the two frames lie apart.
 */
const float *race_needs(struct race *race, uint64_t writer_frame, uint64_t reader_frame);

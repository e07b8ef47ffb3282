/* Walks a writer's lines against its reader's, once for each distance between their buffers. */
#include "sim/run/forecast/race.h"

#include "models/edmac/golden.h"

void race_init(struct race *race, const struct pipeline *pipeline, size_t writer, size_t reader)
{
    race->writer = writer;
    race->reader = reader;
    race->written = master_footprint(pipeline->scenario, writer, true);
    race->courses_made = 0;
    read_order_init(&race->order, pipeline->scenario, reader);
}

void race_destroy(struct race *race)
{
    read_order_destroy(&race->order);
}

static void walk_course(struct race *race, struct race_course *course)
{
    const struct geometry *geometry = &race->written.first_frame.geometry;
    uint64_t frame_bytes = geometry_bytes(geometry), done_bytes = 0, needed_bytes = 0;
    struct golden walk;
    golden_init(&walk, geometry, 0, 2);
    for (size_t step = 0; step < RACE_STEPS; step++) {
        uint64_t end_bytes = frame_bytes * (step + 1) / RACE_STEPS;
        while (done_bytes < end_bytes && golden_seek_bytes(&walk)) {
            uint32_t bytes =
                (uint32_t)min_u64(walk.line.bytes - walk.done_bytes, end_bytes - done_bytes);
            int64_t low = course->distance + (int32_t)golden_pointer(&walk);
            needed_bytes = max_u64(needed_bytes, read_order_needs(&race->order, low, low + bytes));
            walk.done_bytes += bytes;
            done_bytes += bytes;
        }
        course->needs[step] =
            (float)((double)needed_bytes / (double)race->order.footprint.frame_bytes);
    }
}

const float *race_needs(struct race *race, uint64_t writer_frame, uint64_t reader_frame)
{
    const struct footprint *written = &race->written, *read = &race->order.footprint;
    int64_t distance =
        (int64_t)footprint_address(written, writer_frame) - footprint_address(read, reader_frame);
    if (distance + written->extent.high <= read->extent.low ||
        distance + written->extent.low >= read->extent.high)
        return NULL;
    for (size_t i = 0; i < min_size(race->courses_made, RACE_COURSES); i++)
        if (race->courses[i].distance == distance)
            return race->courses[i].needs;

    struct race_course *course = &race->courses[race->courses_made++ % RACE_COURSES];
    course->distance = distance;
    walk_course(race, course);
    return course->needs;
}

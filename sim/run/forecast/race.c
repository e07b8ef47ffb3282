/* Walks a writer's lines against its reader's, once for each distance between their buffers. */
#include "sim/run/forecast/race.h"

#include "models/edmac/golden.h"

void race_init(struct race *race, const struct pipeline *pipeline, size_t writer, size_t reader)
{
    race->writer = writer;
    race->reader = reader;
    race->writing = pipeline->masters[writer].master.job;
    race->reading = pipeline->masters[reader].master.job;
    race->written = geometry_extent(&race->writing->transfer.geometry);
    race->courses_made = 0;
    read_order_init(&race->order, &race->reading->transfer.geometry);
}

void race_destroy(struct race *race)
{
    read_order_destroy(&race->order);
}

static void walk_course(struct race *race, struct race_course *course)
{
    const struct geometry *geometry = &race->writing->transfer.geometry;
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
        course->needs[step] = (float)((double)needed_bytes / (double)race->order.bytes);
    }
}

static int64_t buffer_of(const struct job *job, uint64_t frame)
{
    return physical_address(job_transfer(job, (uint32_t)(frame % job_buffers(job))).address);
}

const float *race_needs(struct race *race, uint64_t writer_frame, uint64_t reader_frame)
{
    int64_t distance =
        buffer_of(race->writing, writer_frame) - buffer_of(race->reading, reader_frame);
    if (distance + race->written.high <= race->order.extent.low ||
        distance + race->written.low >= race->order.extent.high)
        return NULL;
    for (size_t i = 0; i < min_size(race->courses_made, RACE_COURSES); i++)
        if (race->courses[i].distance == distance)
            return race->courses[i].needs;

    struct race_course *course = &race->courses[race->courses_made++ % RACE_COURSES];
    course->distance = distance;
    walk_course(race, course);
    return course->needs;
}

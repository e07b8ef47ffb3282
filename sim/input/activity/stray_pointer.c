/* Tells a pointer that differs from the model from one that has only been lost. */
#include "sim/input/activity/stray_pointer.h"

#include <math.h>
#include <stdlib.h>

#include "models/edmac/extent.h"
#include "models/min_max.h"

/* A channel that stops within this, or within a line, of its end address was meant to end there. */
#define NEAR_END_BYTES 4096
/* How much faster than so far a transfer may suddenly run. */
#define SPURT_FACTOR 4

static bool stops_at_end(const struct spell_path *path)
{
    struct sighting tried = path->model;
    const struct pointer_sample *idle = &path->spell->idle_after;
    return idle->line &&
           other_reading_settle(&tried.transfer, &tried.other, spell_path_pointer(path, idle));
}

/* Whether the sample after `index` goes on along the path. */
static bool returns_at_once(const struct spell_path *path, size_t index, uint64_t reached_bytes)
{
    if (index + 1 == path->spell->count)
        return stops_at_end(path);
    const struct path_position *next = &path->positions[index + 1];
    return next->is_on_path && next->most_bytes >= reached_bytes;
}

static bool may_have_finished(const struct spell_path *path, const struct advance *advance,
                              uint64_t time_us)
{
    if (advance->count == 0)
        return false;
    const struct progress_point *first = advance->points, *last = first + advance->count - 1;
    double mb_per_s = sdram_peak_mb_per_s(&path->camera->sdram);
    if (last > first && last->bytes > last[-1].bytes && last->time_us > last[-1].time_us)
        mb_per_s = fmin(mb_per_s, SPURT_FACTOR * (double)(last->bytes - last[-1].bytes) /
                                      (double)(last->time_us - last[-1].time_us));
    return (double)(geometry_bytes(&path->model.transfer.geometry) - last->bytes) <=
           mb_per_s * (double)(time_us - last->time_us);
}

bool stray_pointer_on_the_way(const struct spell_path *path, size_t index,
                              const struct advance *advance)
{
    const struct pointer_sample *sample = &path->spell->samples[index];
    return (!path->goes_back && returns_at_once(path, index, advance->reached_bytes)) ||
           (spell_path_is_among_lines(path, sample) &&
            !may_have_finished(path, advance, sample->time_us));
}

static bool is_known_address(const struct spell_path *path, uint32_t pointer)
{
    for (size_t i = 0; i < KNOWN_ADDRESSES; i++)
        if (logged_pointer_near(path->camera, path->spell->addresses[i], pointer) == pointer)
            return true;
    return false;
}

/* A channel that rests at one of its addresses has been made ready for the next transfer. */
void stray_pointer_judge_stop(const struct spell_path *path, struct sighting *sighting)
{
    const struct pointer_sample *idle = &path->spell->idle_after;
    const struct geometry *geometry = &sighting->transfer.geometry;
    uint32_t pointer = spell_path_pointer(path, idle);
    sighting->ended_as_modelled =
        other_reading_settle(&sighting->transfer, &sighting->other, pointer);
    if (!sighting->ended_as_modelled && is_known_address(path, pointer))
        return;

    int64_t miss_bytes = llabs(spell_path_offset(path, idle) - geometry_end_offset(geometry));
    if (miss_bytes <= max_u32(NEAR_END_BYTES, max_u32(geometry->xa, geometry->xb)) ||
        (spell_path_is_among_lines(path, idle) && !spell_path_position(path, idle).is_on_path))
        sighting->end = spell_path_logged(path, idle);
    else
        sighting->lost = spell_path_logged(path, idle);
}

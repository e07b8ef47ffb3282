/* Divides a busy spell into transfers, and times each. */
#include "sim/input/activity/spell_division.h"

#include <stdlib.h>

#include "models/min_max.h"
#include "sim/input/activity/stray_pointer.h"

/* Short transfers in a loop can look like a slow one, but seldom for this many samples. */
#define CONVINCING_SAMPLES 16

/* Whether whole transfers may have passed unseen between two of the points. */
static bool may_hide_restarts(const struct spell_path *path, const struct advance *advance)
{
    if (!path->goes_back || advance->count < 2 || advance->count >= CONVINCING_SAMPLES)
        return false;
    double interval_us = (double)(advance->points[1].time_us - advance->points[0].time_us);
    return (double)geometry_bytes(&path->model.transfer.geometry) <=
           sdram_peak_mb_per_s(&path->camera->sdram) * interval_us;
}

static void measure(const struct spell_path *path, const struct advance *advance,
                    struct sighting *sighting)
{
    const struct geometry *geometry = &sighting->transfer.geometry;
    const struct pointer_sample *idle = &path->spell->idle_after;
    const struct progress_point end = {idle->time_us, idle->overhead_us, geometry_bytes(geometry)};
    struct measured_speed *speed = &sighting->sampling.speed;
    if (sighting_disagrees(sighting))
        return;
    *speed = measured_speed_of(geometry, advance->points, advance->count,
                               sighting->ended_as_modelled ? &end : NULL);
    if (may_hide_restarts(path, advance))
        *speed = (struct measured_speed){.floor_mb_per_s = speed->floor_mb_per_s};
}

/* Follows one transfer along the path from sample `index`, and gives the first that is not its. */
static size_t follow(const struct spell_path *path, size_t index, struct advance *advance,
                     struct sighting *sighting)
{
    const struct busy_spell *spell = path->spell;
    for (; index < spell->count; index++) {
        const struct pointer_sample *sample = &spell->samples[index];
        const struct path_position *position = &path->positions[index];
        if (position->is_on_path && position->most_bytes < advance->reached_bytes)
            break;
        if (position->is_on_path) {
            advance->reached_bytes = max_u64(advance->reached_bytes, position->least_bytes);
            sighting->sampling.pointers_on_path++;
            if (position->least_bytes == position->most_bytes)
                advance->points[advance->count++] = (struct progress_point){
                    sample->time_us, sample->overhead_us, advance->reached_bytes};
        } else if (sighting->is_assumed || !stray_pointer_on_the_way(path, index, advance)) {
            sighting->lost = spell_path_logged(path, sample);
            break;
        } else if (!sighting->stray.line) {
            sighting->stray = spell_path_logged(path, sample);
        }
    }
    if (index == spell->count && spell->idle_after.line)
        stray_pointer_judge_stop(path, sighting);
    measure(path, advance, sighting);
    return index;
}

/* The transfer that begins at sample `first`. Gives the first sample that is not its. */
static size_t sight(const struct spell_path *path, size_t first, struct advance *advance,
                    struct sighting *sighting)
{
    const struct busy_spell *spell = path->spell;
    *sighting = path->model;
    if (first > 0) {
        sighting->line = spell->samples[first].line;
        sighting->sampling.is_restart = sighting->is_assumed = true;
    }
    if (!sighting->has_geometry)
        return spell->count;
    if (path->positions[first].is_on_path ||
        (first == 0 && stray_pointer_on_the_way(path, 0, advance)))
        return follow(path, first, advance, sighting);

    sighting->has_address = false;
    sighting->has_geometry = first == 0;
    if (first == 0)
        sighting->lost = spell_path_logged(path, spell->samples);
    size_t next = first + 1;
    while (next < spell->count && !path->positions[next].is_on_path)
        next++;
    return next;
}

static void set_times(const struct busy_spell *spell, size_t first, size_t next,
                      struct sighting *sighting)
{
    const struct pointer_sample *samples = spell->samples;
    size_t waiting = first;
    while (waiting + 1 < next && samples[waiting + 1].pointer == samples[first].pointer)
        waiting++;
    sighting->sampling.first_us = samples[first].time_us;
    sighting->sampling.moving_us = samples[waiting].time_us;
    sighting->sampling.last_us = samples[next - 1].time_us;
    sighting->last_line = next < spell->count ? samples[next].line : spell->idle_after.line;
    if (sighting->last_line == 0)
        sighting->last_line = UINT64_MAX;
}

bool spell_divide(const struct busy_spell *spell, const struct camera *camera,
                  const struct sighting_sink *sink)
{
    struct spell_path path;
    struct progress_point *points = calloc(spell->count, sizeof(*points));
    bool ok = spell_path_init(&path, spell, camera) && points;
    for (size_t first = 0, next; ok && first < spell->count; first = next) {
        struct sighting sighting;
        next = sight(&path, first, &(struct advance){points}, &sighting);
        set_times(spell, first, next, &sighting);
        ok = sink->take(sink->context, &sighting);
    }
    spell_path_destroy(&path);
    free(points);
    return ok;
}

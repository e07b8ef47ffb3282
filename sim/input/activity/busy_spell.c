/*
 * Divides a busy spell into transfers. The log does not show a restart between two samples, nor an
 * abort, nor a new address for an idle channel. So a pointer counts against the model only where
 * none of those explains it.
 */
#include "sim/input/activity/busy_spell.h"

#include <math.h>
#include <stdlib.h>

#include "models/edmac/extent.h"
#include "models/min_max.h"
#include "sim/input/activity/path_position.h"

/* A channel that stops within this, or within a line, of its end address was meant to end there. */
#define NEAR_END_BYTES 4096
/* How much faster than so far a transfer may suddenly run. */
#define SPURT_FACTOR 4
/* Short transfers in a loop can look like a slow one, but seldom for this many samples. */
#define CONVINCING_SAMPLES 16

struct division {
    const struct busy_spell *spell;
    const struct camera *camera;
    struct sighting model;           /* what the set-up says */
    struct path_position *positions; /* of each sample */
    struct progress_point *points;   /* room for those of one transfer */
    bool goes_back;                  /* somewhere, so the channel surely restarts */
};

static uint32_t pointer_of(const struct division *division, const struct pointer_sample *sample)
{
    return logged_pointer_near(division->camera, sample->pointer, division->model.transfer.address);
}

static int64_t offset_of(const struct division *division, const struct pointer_sample *sample)
{
    return (int32_t)(pointer_of(division, sample) - division->model.transfer.address);
}

static struct path_position position_of(const struct division *division,
                                        const struct pointer_sample *sample)
{
    return path_position_of(&division->model.transfer.geometry, offset_of(division, sample));
}

static struct logged_pointer logged(const struct division *division,
                                    const struct pointer_sample *sample)
{
    return (struct logged_pointer){sample->line, pointer_of(division, sample)};
}

static bool is_among_lines(const struct division *division, const struct pointer_sample *sample)
{
    struct extent extent = geometry_extent(&division->model.transfer.geometry);
    int64_t offset = offset_of(division, sample);
    return offset >= extent.low && offset <= extent.high;
}

static bool stops_at_end(const struct division *division)
{
    struct sighting tried = division->model;
    const struct pointer_sample *idle = &division->spell->idle_after;
    return idle->line &&
           other_reading_settle(&tried.transfer, &tried.other, pointer_of(division, idle));
}

/* Whether the sample after `index` goes on along the path. */
static bool returns_at_once(const struct division *division, size_t index, uint64_t reached_bytes)
{
    if (index + 1 == division->spell->count)
        return stops_at_end(division);
    const struct path_position *next = &division->positions[index + 1];
    return next->is_on_path && next->most_bytes >= reached_bytes;
}

static bool may_have_finished(const struct division *division, size_t point_count, uint64_t time_us)
{
    if (point_count == 0)
        return false;
    const struct progress_point *first = division->points, *last = first + point_count - 1;
    double mb_per_s = sdram_peak_mb_per_s(&division->camera->sdram);
    if (last > first && last->bytes > last[-1].bytes && last->time_us > last[-1].time_us)
        mb_per_s = fmin(mb_per_s, SPURT_FACTOR * (double)(last->bytes - last[-1].bytes) /
                                      (double)(last->time_us - last[-1].time_us));
    return (double)(geometry_bytes(&division->model.transfer.geometry) - last->bytes) <=
           mb_per_s * (double)(time_us - last->time_us);
}

/* For a sample that is off the path: true unless it may belong to another transfer. */
static bool is_stray(const struct division *division, size_t index, size_t point_count,
                     uint64_t reached_bytes)
{
    const struct pointer_sample *sample = &division->spell->samples[index];
    return (!division->goes_back && returns_at_once(division, index, reached_bytes)) ||
           (is_among_lines(division, sample) &&
            !may_have_finished(division, point_count, sample->time_us));
}

static bool is_known_address(const struct division *division, uint32_t pointer)
{
    for (size_t i = 0; i < KNOWN_ADDRESSES; i++)
        if (logged_pointer_near(division->camera, division->spell->addresses[i], pointer) ==
            pointer)
            return true;
    return false;
}

/* A channel that rests at one of its addresses has been made ready for the next transfer. */
static void judge_stop(const struct division *division, struct sighting *sighting)
{
    const struct pointer_sample *idle = &division->spell->idle_after;
    const struct geometry *geometry = &sighting->transfer.geometry;
    uint32_t pointer = pointer_of(division, idle);
    sighting->ended_as_modelled =
        other_reading_settle(&sighting->transfer, &sighting->other, pointer);
    if (!sighting->ended_as_modelled && is_known_address(division, pointer))
        return;

    int64_t miss_bytes = llabs(offset_of(division, idle) - geometry_end_offset(geometry));
    if (miss_bytes <= max_u32(NEAR_END_BYTES, max_u32(geometry->xa, geometry->xb)) ||
        (is_among_lines(division, idle) && !position_of(division, idle).is_on_path))
        sighting->end = logged(division, idle);
    else
        sighting->sampling.lost = logged(division, idle);
}

/* Whether whole transfers may have passed unseen between two of the points. */
static bool may_hide_restarts(const struct division *division, size_t point_count)
{
    if (!division->goes_back || point_count < 2 || point_count >= CONVINCING_SAMPLES)
        return false;
    double interval_us = (double)(division->points[1].time_us - division->points[0].time_us);
    return (double)geometry_bytes(&division->model.transfer.geometry) <=
           sdram_peak_mb_per_s(&division->camera->sdram) * interval_us;
}

static void measure(const struct division *division, size_t point_count, struct sighting *sighting)
{
    const struct geometry *geometry = &sighting->transfer.geometry;
    const struct pointer_sample *idle = &division->spell->idle_after;
    const struct progress_point end = {idle->time_us, idle->overhead_us, geometry_bytes(geometry)};
    struct measured_speed *speed = &sighting->sampling.speed;
    if (sighting->stray.line || (sighting->end.line && !sighting->ended_as_modelled))
        return;
    *speed = measured_speed_of(geometry, division->points, point_count,
                               sighting->ended_as_modelled ? &end : NULL);
    if (may_hide_restarts(division, point_count))
        *speed = (struct measured_speed){.floor_mb_per_s = speed->floor_mb_per_s};
}

/* Follows one transfer along the path from sample `index`, and gives the first that is not its. */
static size_t follow(const struct division *division, size_t index, struct sighting *sighting)
{
    const struct busy_spell *spell = division->spell;
    size_t point_count = 0;
    uint64_t reached_bytes = 0;
    for (; index < spell->count; index++) {
        const struct pointer_sample *sample = &spell->samples[index];
        const struct path_position *position = &division->positions[index];
        if (position->is_on_path && position->most_bytes < reached_bytes)
            break;
        if (position->is_on_path) {
            reached_bytes = max_u64(reached_bytes, position->least_bytes);
            sighting->sampling.pointers_on_path++;
            if (position->least_bytes == position->most_bytes)
                division->points[point_count++] =
                    (struct progress_point){sample->time_us, sample->overhead_us, reached_bytes};
        } else if (sighting->is_assumed || !is_stray(division, index, point_count, reached_bytes)) {
            sighting->sampling.lost = logged(division, sample);
            break;
        } else if (!sighting->stray.line) {
            sighting->stray = logged(division, sample);
        }
    }
    if (index == spell->count && spell->idle_after.line)
        judge_stop(division, sighting);
    measure(division, point_count, sighting);
    return index;
}

/* The transfer that begins at sample `first`. Gives the first sample that is not its. */
static size_t sight(const struct division *division, size_t first, struct sighting *sighting)
{
    const struct busy_spell *spell = division->spell;
    *sighting = division->model;
    if (first > 0) {
        sighting->line = spell->samples[first].line;
        sighting->sampling.is_restart = sighting->is_assumed = true;
    }
    if (!sighting->has_geometry)
        return spell->count;
    if (division->positions[first].is_on_path || (first == 0 && is_stray(division, 0, 0, 0)))
        return follow(division, first, sighting);

    sighting->has_address = false;
    sighting->has_geometry = first == 0;
    if (first == 0)
        sighting->sampling.lost = logged(division, spell->samples);
    size_t next = first + 1;
    while (next < spell->count && !division->positions[next].is_on_path)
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

static struct sighting model_of(const struct busy_spell *spell)
{
    const struct channel_set_up *set_up = &spell->set_up;
    return (struct sighting){
        .channel = spell->channel,
        .line = set_up->line ? set_up->line : spell->samples[0].line,
        .connection = set_up->line ? set_up->connection : UINT64_MAX,
        .has_address = set_up->line != 0,
        .has_geometry = set_up->has_geometry,
        .transfer = {set_up->geometry.held, set_up->address},
        .written = set_up->geometry.written,
        .other = set_up->geometry.other,
    };
}

/* The set-up has the last address that firmware wrote. A start without a new one goes on. */
static void find_start(struct division *division)
{
    const struct busy_spell *spell = division->spell;
    if (!spell->idle_before.line || is_among_lines(division, spell->samples))
        return;
    struct division continued = *division;
    continued.model.transfer.address = pointer_of(division, &spell->idle_before);
    continued.model.is_assumed = true;
    if (position_of(&continued, spell->samples).is_on_path)
        *division = continued;
}

static void locate_samples(struct division *division)
{
    uint64_t reached_bytes = 0;
    find_start(division);
    for (size_t i = 0; i < division->spell->count; i++) {
        struct path_position position = position_of(division, &division->spell->samples[i]);
        division->positions[i] = position;
        if (position.is_on_path) {
            division->goes_back |= position.most_bytes < reached_bytes;
            reached_bytes = max_u64(reached_bytes, position.least_bytes);
        }
    }
}

bool busy_spell_divide(const struct busy_spell *spell, const struct camera *camera,
                       const struct sighting_sink *sink)
{
    struct division division = {spell, camera, model_of(spell),
                                calloc(spell->count, sizeof(*division.positions)),
                                calloc(spell->count, sizeof(*division.points))};
    bool ok = division.positions && division.points;
    if (ok && division.model.has_geometry)
        locate_samples(&division);
    for (size_t first = 0, next; ok && first < spell->count; first = next) {
        struct sighting sighting;
        next = sight(&division, first, &sighting);
        set_times(spell, first, next, &sighting);
        ok = sink->take(sink->context, &sighting);
    }
    free(division.positions);
    free(division.points);
    return ok;
}

/* Finds where a busy spell starts, and how far along the path each of its samples is. */
#include "sim/input/activity/spell_path.h"

#include <stdlib.h>

#include "models/edmac/extent.h"
#include "models/min_max.h"

uint32_t spell_path_pointer(const struct spell_path *path, const struct pointer_sample *sample)
{
    return logged_pointer_near(path->camera, sample->pointer, path->model.transfer.address);
}

int64_t spell_path_offset(const struct spell_path *path, const struct pointer_sample *sample)
{
    return (int32_t)(spell_path_pointer(path, sample) - path->model.transfer.address);
}

struct path_position spell_path_position(const struct spell_path *path,
                                         const struct pointer_sample *sample)
{
    return path_position_of(&path->model.transfer.geometry, spell_path_offset(path, sample));
}

struct logged_pointer spell_path_logged(const struct spell_path *path,
                                        const struct pointer_sample *sample)
{
    return (struct logged_pointer){sample->line, spell_path_pointer(path, sample)};
}

bool spell_path_is_among_lines(const struct spell_path *path, const struct pointer_sample *sample)
{
    struct extent extent = geometry_extent(&path->model.transfer.geometry);
    int64_t offset = spell_path_offset(path, sample);
    return offset >= extent.low && offset <= extent.high;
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
static void find_start(struct spell_path *path)
{
    const struct busy_spell *spell = path->spell;
    if (!spell->idle_before.line || spell_path_is_among_lines(path, spell->samples))
        return;
    struct spell_path continued = *path;
    continued.model.transfer.address = spell_path_pointer(path, &spell->idle_before);
    continued.model.is_assumed = true;
    if (spell_path_position(&continued, spell->samples).is_on_path)
        *path = continued;
}

static void locate_samples(struct spell_path *path)
{
    uint64_t reached_bytes = 0;
    find_start(path);
    for (size_t i = 0; i < path->spell->count; i++) {
        struct path_position position = spell_path_position(path, &path->spell->samples[i]);
        path->positions[i] = position;
        if (position.is_on_path) {
            path->goes_back |= position.most_bytes < reached_bytes;
            reached_bytes = max_u64(reached_bytes, position.least_bytes);
        }
    }
}

bool spell_path_init(struct spell_path *path, const struct busy_spell *spell,
                     const struct camera *camera)
{
    *path = (struct spell_path){spell, camera, model_of(spell),
                                calloc(spell->count, sizeof(*path->positions))};
    if (path->positions && path->model.has_geometry)
        locate_samples(path);
    return path->positions;
}

void spell_path_destroy(struct spell_path *path)
{
    free(path->positions);
}

/* Collects each channel's samples into busy spells. */
#include "sim/input/activity/activity_log.h"

#include <stdlib.h>

#include "sim/base/text/scan.h"
#include "sim/input/activity/spell_division.h"
#include "sim/input/profile/other_camera.h"

static bool close_spell(struct activity_log *log, struct busy_spell *spell)
{
    bool ok = spell->count == 0 || spell_divide(spell, log->camera, &log->sink);
    spell->count = 0;
    return ok;
}

static bool open_spell(struct activity_log *log, unsigned number)
{
    struct activity_channel *channel = &log->channels[number];
    struct busy_spell *spell = &channel->spell;
    if (channel->coming.line) {
        size_t slot = channel->address_count++ % KNOWN_ADDRESSES;
        size_t slots = channel->address_count == 1 ? KNOWN_ADDRESSES : 1;
        for (size_t i = 0; i < slots; i++)
            spell->addresses[slot + i] = channel->coming.address;
    }
    bool ok = close_spell(log, spell);
    spell->channel = number;
    spell->set_up = channel->coming;
    spell->idle_before = channel->last_idle;
    spell->idle_after = channel->last_idle = (struct pointer_sample){0};
    return ok;
}

static bool add_sample(struct busy_spell *spell, struct pointer_sample sample)
{
    if (spell->count == spell->room) {
        void *grown = reallocarray(spell->samples, 2 * spell->room + 16, sizeof(sample));
        if (!grown)
            return false;
        spell->samples = grown;
        spell->room = 2 * spell->room + 16;
    }
    spell->samples[spell->count++] = sample;
    return true;
}

static bool take_reading(struct activity_log *log, const struct channel_reading *reading,
                         struct pointer_sample sample)
{
    struct activity_channel *channel = &log->channels[reading->channel];
    struct busy_spell *spell = &channel->spell;
    bool was_running = spell->count > 0 && !spell->idle_after.line, ok = true;
    sample.pointer = reading->pointer;
    if (!reading->is_running) {
        channel->last_idle = sample;
        if (was_running && !channel->coming.line)
            spell->idle_after = sample;
        else if (was_running)
            ok = close_spell(log, spell); /* the samples between two transfers were damaged */
    } else {
        ok = ((was_running && !channel->coming.line) || open_spell(log, reading->channel)) &&
             add_sample(spell, sample);
    }
    if (channel->coming.line)
        channel->coming = (struct channel_set_up){0};
    return ok;
}

/* The logger lists only the channels that its camera has. */
static bool check_channel(struct activity_log *log, unsigned channel, struct error *error)
{
    const struct camera *camera = log->camera;
    if (!generation_of(camera->digic)->simulated)
        return other_camera_producer(camera, "the activity log", error);
    return channel_exists(channel, camera->digic) || !channel_exists_anywhere(channel) ||
           other_camera_channel(camera, channel, error);
}

static bool take_sample(struct activity_log *log, const struct activity_line *parsed, uint64_t line,
                        struct error *error)
{
    const struct pointer_sample sample = {
        line, wrapping_timer_follow(&log->timer, parsed->timer_us), parsed->overhead_us};
    log->sample_count++;
    for (size_t i = 0; i < parsed->reading_count; i++) {
        const struct channel_reading *reading = &parsed->readings[i];
        if (!check_channel(log, reading->channel, error))
            return false;
        if (!take_reading(log, reading, sample))
            return error_set(error, "out of memory");
    }
    return true;
}

static bool close_all(struct activity_log *log, struct error *error)
{
    bool ok = true;
    for (struct activity_channel *each = log->channels; each < log->channels + EDMAC_CHANNELS;
         each++) {
        ok = ok && close_spell(log, &each->spell);
        each->coming = (struct channel_set_up){0};
        each->last_idle.line = 0;
    }
    return ok || error_set(error, "out of memory");
}

bool activity_log_read(struct activity_log *log, const struct text_line *line, struct error *error)
{
    struct activity_line parsed;
    switch (activity_line_read(line, log->camera->digic, &parsed)) {
    case ACTIVITY_SET_UP:
        log->channels[parsed.channel].coming = parsed.set_up;
        return check_channel(log, parsed.channel, error);
    case ACTIVITY_SAMPLE:
        return take_sample(log, &parsed, line->number, error);
    case ACTIVITY_LAST:
        return close_all(log, error);
    case ACTIVITY_DAMAGED:
        scan_give_up(log->warnings, line);
        break;
    case ACTIVITY_OTHER:
        break;
    }
    return true;
}

bool activity_log_finish(struct activity_log *log, struct error *error)
{
    bool ok = close_all(log, error);
    for (size_t i = 0; i < EDMAC_CHANNELS; i++)
        free(log->channels[i].spell.samples);
    return ok;
}

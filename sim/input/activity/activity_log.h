/* Follows the channels through an activity log. Transfers come out late, and in no order. */
#pragma once

#include "sim/base/warnings.h"
#include "sim/base/wrapping_timer.h"
#include "sim/input/activity/busy_spell.h"

/* It starts zeroed, but for the first three members. */
struct activity_log {
    const struct camera *camera;
    struct sighting_sink sink;
    struct warnings *warnings; /* of lines */

    uint64_t sample_count;
    struct wrapping_timer timer;
    struct activity_channel {
        struct channel_set_up coming; /* for the next sample; its line is 0 if there is none */
        struct pointer_sample last_idle;
        size_t address_count;
        struct busy_spell spell; /* the latest, which is kept until the next address is known */
    } channels[EDMAC_CHANNELS];
};

/* Passes over lines of other logs. It fails if the log is another camera's, or memory runs out. */
bool activity_log_read(struct activity_log *log, const struct text_line *line, struct error *error);
/* Gives out the last transfers, and frees the log's memory whether or not it fails. */
bool activity_log_finish(struct activity_log *log, struct error *error);

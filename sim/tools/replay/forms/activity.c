/* The activity log of Magic Lantern's edmac module. sim/input/activity/ reads it. */
#include <stdlib.h>

#include "sim/input/activity/activity_log.h"
#include "sim/tools/replay/forms/form.h"
#include "sim/tools/replay/provenance.h"

static void claim_pointer(struct transfer_log *log, struct logged_transfer *transfer,
                          enum claim_kind kind, struct logged_pointer pointer)
{
    if (pointer.line)
        transfer_log_claim(
            log, transfer,
            (struct claim){.kind = kind, .line = pointer.line, .logged = {pointer.value}});
}

static bool take_sighting(void *context, const struct sighting *sighting)
{
    struct transfer_log *log = context;
    if (!provenance_of_channel(log, sighting->line, sighting->channel))
        return !log->failed;
    struct logged_transfer *transfer = transfer_log_add(log, LOGGED_START, sighting->line);
    if (!transfer || !(transfer->sampling = malloc(sizeof(*transfer->sampling))))
        return false;

    *transfer->sampling = sighting->sampling;
    transfer->over_line = sighting->last_line;
    transfer->start_us = sighting->sampling.first_us;
    transfer->channel = sighting->channel;
    transfer->direction = direction_of_channel(sighting->channel, log->camera.digic);
    transfer->connection = logged_connection(sighting->connection);
    transfer->setup = (struct setup){sighting->transfer, sighting->written, sighting->other};
    transfer->known = (sighting->has_address ? KNOWN_ADDRESS : 0u) |
                      (sighting->has_geometry ? KNOWN_GEOMETRY : 0u);
    transfer->address_assumed = sighting->is_assumed;
    transfer->stopped_on_camera = sighting->ended_as_modelled;
    transfer->lost = sighting->lost;
    claim_pointer(log, transfer, CLAIM_POINTER, sighting->stray);
    claim_pointer(log, transfer, CLAIM_END, sighting->end);
    return true;
}

static void read_line(void *state, struct tracker *tracker, const struct text_line *line)
{
    struct activity_log *activity = state;
    struct transfer_log *log = tracker->log;
    struct error error;
    activity->camera = &log->camera;
    activity->sink = (struct sighting_sink){take_sighting, log};
    activity->warnings = &log->warnings;
    if (!activity_log_read(activity, line, &error))
        transfer_log_fail(log, line->number, "%s", error.message);
}

static void finish(void *state, struct tracker *tracker)
{
    struct activity_log *activity = state;
    struct error error;
    if (!activity_log_finish(activity, &error))
        transfer_log_fail(tracker->log, tracker->line, "%s", error.message);
    tracker->log->sample_count = activity->sample_count;
}

const struct log_form activity_form = {
    .producer = "Magic Lantern's activity log",
    .sample = "000101F4 idle    16:00000000 17:91001000 OVH:20",
    .state_size = sizeof(struct activity_log),
    .read = read_line,
    .finish = finish,
};

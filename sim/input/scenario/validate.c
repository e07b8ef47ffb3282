/* What only the whole of a scenario can show: refusals and limits. */
#include <inttypes.h>
#include <math.h>

#include "models/edmac/extent.h"
#include "models/edmac/routing.h"
#include "sim/input/geometry/fields.h"
#include "sim/input/profile/profile.h"
#include "sim/input/scenario/masters.h"

#define PS_PER_SECOND 1e12

static bool at_line(const struct scenario *scenario, unsigned line, struct error *error)
{
    return line && error_at(error, "%s:%u", scenario->file_name, line);
}

static bool validate_ring(const struct job *job, struct error *error)
{
    struct extent extent = geometry_extent(&job->transfer.geometry);
    if (job->buffers == 0 && job->buffer_bytes)
        return error_set(error, "buffer_bytes has no effect without 'buffers', their number");
    if (job->buffers > 1 && job->buffer_bytes == 0)
        return error_set(error,
                         "a ring needs 'buffer_bytes', the step from one buffer to the next; a "
                         "frame spans %" PRId64 " bytes",
                         extent.high - extent.low);
    if ((uint64_t)job->buffer_bytes * (job_buffers(job) - 1) >= PHYSICAL_SPAN_BYTES)
        return error_set(error, "%u buffers of %u bytes do not fit in RAM; use fewer", job->buffers,
                         job->buffer_bytes);
    return true;
}

static bool validate_job(const struct scenario *scenario, const struct job *job,
                         struct error *error)
{
    struct field_values values = fields_of_geometry(&job->transfer.geometry);
    struct geometry held;
    if (!channel_exists(job->channel, scenario->camera.digic))
        return error_set(error, "the %s has no such channel", scenario->camera.name);
    for (const struct job *other = scenario->jobs; other < job; other++)
        if (channel_reads(job->channel) && channel_reads(other->channel) &&
            other->connection == job->connection)
            return error_set(error,
                             "channel %u feeds connection %u already, and a connection has one "
                             "read channel; use another connection",
                             other->channel, job->connection);
    return fields_to_geometry(&values, scenario->camera.digic, &held, error) &&
           validate_ring(job, error);
}

static bool validate_settings(const struct kind_info *kind, const struct settings *settings,
                              struct error *error)
{
    for (size_t i = 0; kind->specs[i].name; i++)
        if (settings->of[i] == SETTING_REQUIRED)
            return error_set(error, "'%s' is missing; add it", kind->specs[i].name);
    const char *refusal = kind->refusal ? kind->refusal(settings) : NULL;
    return !refusal || error_set(error, "%s", refusal);
}

static bool validate_attachment(const struct scenario *scenario,
                                const struct attachment *attachment, struct error *error)
{
    bool used = false;
    for (size_t i = 0; i < scenario->job_count; i++)
        used |= job_attachment(scenario, &scenario->jobs[i]) == attachment;
    if (!used)
        return error_set(error, "no %s channel has 'connection = %u'; add one, or remove this",
                         attachment->kind->is_source ? "write" : "read", attachment->connection);
    return validate_settings(&attachment->kind->info, &attachment->settings, error);
}

static bool validate_span(const struct scenario *scenario, const struct master *master,
                          struct error *error)
{
    const struct attachment *attachment =
        master->job ? job_attachment(scenario, master->job) : NULL;
    double frame_ps = 0;
    if (attachment)
        frame_ps = (double)geometry_bytes(&master->job->transfer.geometry) /
                   attachment->kind->bytes_per_ps(&attachment->settings);
    else if (master->peer_job && master->peer_job->kind->pause_ps)
        frame_ps = master->peer_job->kind->pause_ps(&master->peer_job->settings, &scenario->camera);

    double step_ps = frame_ps > (double)master->period_ps ? frame_ps : (double)master->period_ps;
    double seconds =
        ((double)master->schedule->start_ps + step_ps * (master->frames - 1) + frame_ps) /
        PS_PER_SECOND;
    return seconds <= SPAN_SECONDS_MAX ||
           error_set(error,
                     "this takes %.0f s of the camera's time, and the limit is %d s; use fewer "
                     "frames or a higher rate",
                     seconds, SPAN_SECONDS_MAX);
}

static bool validate_master(const struct scenario *scenario, size_t index, struct error *error)
{
    struct master master = scenario_master(scenario, index);
    if ((master.job ? validate_job(scenario, master.job, error)
                    : validate_settings(&master.peer_job->kind->info, &master.peer_job->settings,
                                        error)) &&
        validate_span(scenario, &master, error))
        return true;
    error_prepend(error, "%s",
                  (master.job ? channel_label(master.job->channel) : master.name).text);
    return at_line(scenario, master.schedule->line, error);
}

/* The two sides of a copy count once, as the larger of them. */
static double total_of(const struct scenario *scenario,
                       uint64_t (*measure)(const struct geometry *))
{
    double counted = 0, partners = 0;
    for (size_t i = 0; i < scenario->job_count; i++) {
        const struct job *job = &scenario->jobs[i];
        double amount = (double)measure(&job->transfer.geometry) * job->frames;
        if (job_counts_in_total(job))
            counted += amount;
        else
            partners += amount;
    }
    return fmax(counted, partners);
}

static bool validate_size(const struct scenario *scenario, struct error *error)
{
    double bytes = total_of(scenario, geometry_bytes), lines = total_of(scenario, geometry_lines);
    for (size_t i = 0; i < scenario->peer_job_count; i++)
        bytes += (double)peer_job_bytes(&scenario->peer_jobs[i]) * scenario->peer_jobs[i].frames;
    if (bytes > (double)scenario->max_bytes)
        return error_set(error,
                         "this run moves %.0f bytes, and the limit is %" PRIu64 "; raise it with "
                         "--max-bytes, or use 'edmacsim explain', which takes any size",
                         bytes, scenario->max_bytes);
    if (lines > (double)scenario->max_lines)
        return error_set(error,
                         "this run has %.0f lines, and the limit is %" PRIu64 "; raise it with "
                         "--max-lines, or use 'edmacsim explain', which takes any size",
                         lines, scenario->max_lines);
    return true;
}

bool scenario_validate(const struct scenario *scenario, struct error *error)
{
    if (!definitions_check_complete(&scenario->definitions, error) ||
        !profile_validate(&scenario->camera, error))
        return false;
    for (size_t i = 0; i < scenario->attachment_count; i++) {
        const struct attachment *attachment = &scenario->attachments[i];
        if (validate_attachment(scenario, attachment, error))
            continue;
        error_prepend(error, "the %s on connection %u", attachment->kind->info.name,
                      attachment->connection);
        return at_line(scenario, attachment->line, error);
    }
    for (size_t i = 0; i < scenario_master_count(scenario); i++)
        if (!validate_master(scenario, i, error))
            return false;
    return validate_size(scenario, error) ||
           (scenario->file_name && error_at(error, "%s", scenario->file_name));
}

/* Finds channels that do not work together on their connection as their author would expect. */
#include "sim/input/scenario/connections.h"

#include "models/edmac/routing.h"
#include "sim/input/geometry/hazards/hazards.h"
#include "sim/input/scenario/footprint.h"

static void warn_of_copy(const struct scenario *scenario, size_t reader, size_t writer,
                         struct warnings *warnings)
{
    const struct job *reading = &scenario->jobs[reader], *writing = &scenario->jobs[writer];
    bool writer_waits = master_follows(scenario, writer, reader);
    hazards_of_copy(warnings, &scenario->camera, &reading->transfer, &writing->transfer);
    if (writer_waits || master_follows(scenario, reader, writer))
        warnings_add(warnings, "no-partner",
                     "channel %u is after channel %u, but the two ends of a copy must run at the "
                     "same time. Give both the same 'after', or none",
                     (writer_waits ? writing : reading)->channel,
                     (writer_waits ? reading : writing)->channel);
}

static void warn_of_false_copy(const struct scenario *scenario, const struct job *reading,
                               const struct job *writing, struct warnings *warnings)
{
    if (!job_attachment(scenario, reading) && !job_attachment(scenario, writing) &&
        geometry_bytes(&reading->transfer.geometry) == geometry_bytes(&writing->transfer.geometry))
        warnings_add(warnings, "not-modelled",
                     "connection %u does not pass data through, so channel %u writes a test "
                     "pattern, not what channel %u reads. For a copy, use connection 6 or 7. "
                     "Otherwise describe the device in [connection %u source]",
                     writing->connection, writing->channel, reading->channel, writing->connection);
}

static bool is_fed_by_sensor(const struct scenario *scenario, const struct job *job)
{
    const struct attachment *device = job_attachment(scenario, job);
    return device && device->kind->is_source && device->kind->frame_size;
}

static void warn_of_late_start(const struct scenario *scenario, size_t index, size_t first,
                               struct warnings *warnings)
{
    struct master late = scenario_master(scenario, index), early = scenario_master(scenario, first);
    const struct attachment *sensor = job_attachment(scenario, late.job);
    if (late.schedule->after || early.schedule->after ||
        late.schedule->start_ps <= early.schedule->start_ps)
        return;
    uint64_t delay_ps = late.schedule->start_ps - early.schedule->start_ps;
    if (early.period_ps)
        delay_ps %= early.period_ps;
    double missed_bytes = (double)delay_ps * sensor->kind->bytes_per_ps(&sensor->settings);
    if (missed_bytes >= 1 && missed_bytes < (double)geometry_bytes(&early.job->transfer.geometry))
        warnings_add(warnings, "line-mismatch",
                     "%s starts %s into a frame that the sensor gives to %s, so it misses about "
                     "%.0f bytes and its picture is shifted. Give both the same start_us",
                     late.name.text, time_label(delay_ps).text, early.name.text, missed_bytes);
}

static void warn_of_waiting_sensor(const struct scenario *scenario, size_t index,
                                   struct warnings *warnings)
{
    const struct job *job = &scenario->jobs[index];
    if (!master_is_paced(scenario, index) && job->frames > job_buffers(job) &&
        master_buffer_holders(scenario, index))
        warnings_add(
            warnings, "not-modelled",
            "channel %u has no frame rate, so its sensor waits whenever no buffer is free, "
            "which a real one cannot do. Give it an 'fps' to see whether it keeps up",
            job->channel);
}

void connection_warn(const struct scenario *scenario, size_t index, struct warnings *warnings)
{
    const struct job *job = &scenario->jobs[index];
    if (is_fed_by_sensor(scenario, job))
        warn_of_waiting_sensor(scenario, index, warnings);
    for (size_t i = 0; i < scenario->job_count; i++) {
        const struct job *writing = &scenario->jobs[i];
        if (channel_reads(writing->channel) || writing->connection != job->connection)
            continue;
        if (is_fed_by_sensor(scenario, job))
            warn_of_late_start(scenario, index, i, warnings);
        else if (channel_reads(job->channel) && connection_passes_through(job->connection))
            warn_of_copy(scenario, index, i, warnings);
        else if (channel_reads(job->channel))
            warn_of_false_copy(scenario, job, writing, warnings);
    }
}

/* What a scenario may do, though its author is unlikely to mean it. */
#include <inttypes.h>

#include "models/edmac/extent.h"
#include "models/edmac/routing.h"
#include "models/min_max.h"
#include "sim/input/geometry/hazards/hazards.h"
#include "sim/input/geometry/hazards/overlap.h"
#include "sim/input/profile/parts.h"
#include "sim/input/scenario/line_mismatch.h"
#include "sim/input/scenario/masters.h"

#define RACE_SEARCH_STEPS 10000
#define RACE_BUFFERS_MAX  8

static uint32_t buffers_used(const struct job *job, uint32_t most)
{
    uint32_t used = job->frames < job_buffers(job) ? job->frames : job_buffers(job);
    return min_u32(used, most);
}

static struct lattices lattices_of(const struct job *job, uint32_t buffer)
{
    return geometry_lattices(&job->transfer.geometry,
                             physical_address(job_transfer(job, buffer).address));
}

static struct overlap find_shared_byte(const struct job *first, const struct job *second)
{
    struct overlap shared = {OVERLAP_NONE};
    uint32_t firsts = buffers_used(first, RACE_BUFFERS_MAX);
    uint32_t pairs = firsts * buffers_used(second, RACE_BUFFERS_MAX);
    for (uint32_t i = 0; i < pairs && shared.verdict == OVERLAP_NONE; i++) {
        struct lattices a = lattices_of(first, i % firsts), b = lattices_of(second, i / firsts);
        shared = overlap_between(&a, &b, PHYSICAL_SPAN_BYTES, RACE_SEARCH_STEPS);
    }
    return shared;
}

/* hazards_of_copy() speaks for the two ends of one copy. */
static void warn_of_race(const struct scenario *scenario, size_t index, size_t writer,
                         struct warnings *warnings)
{
    const struct job *job = &scenario->jobs[index], *writing = &scenario->jobs[writer];
    bool reads = channel_reads(job->channel);
    if (channel_reads(writing->channel) || (!reads && index <= writer) ||
        (!job_counts_in_total(job) && job->connection == writing->connection) ||
        master_follows(scenario, index, writer) || master_follows(scenario, writer, index))
        return;
    struct overlap shared = find_shared_byte(job, writing);
    if (shared.verdict == OVERLAP_FOUND)
        warnings_add(warnings, "overlap",
                     "channel %u %s 0x%08x, which channel %u writes, and neither is after the "
                     "other, so what %s depends on timing. Give it 'after = channel %u'",
                     job->channel, reads ? "reads" : "also writes", (uint32_t)shared.address,
                     writing->channel, reads ? "it gets" : "stays there", writing->channel);
}

/* hazards_of_transfer() speaks for the first buffer. */
static void warn_of_later_buffers(const struct camera *camera, const struct job *job,
                                  struct warnings *warnings)
{
    struct label name = channel_label(job->channel);
    struct extent extent = geometry_extent(&job->transfer.geometry);
    int64_t later = buffers_used(job, UINT32_MAX) - 1;
    int64_t end = physical_address(job->transfer.address) + extent.high;
    if (later > 0 && job->buffer_bytes % 2)
        warnings_add(warnings, "odd",
                     "%s: buffer_bytes = %u puts a buffer at an odd address, and the model does "
                     "not explain what a camera does then. Use %u",
                     name.text, job->buffer_bytes, job->buffer_bytes + 1);
    if (end <= camera->ram_bytes && end + later * job->buffer_bytes > camera->ram_bytes)
        warnings_add(warnings, "leaves-ram",
                     "%s: the ring runs past the end of RAM, so a camera would hang or use "
                     "unrelated memory. Lower the address, or use buffers = %" PRId64,
                     name.text, (camera->ram_bytes - end) / job->buffer_bytes + 1);
}

static void warn_of_job(const struct scenario *scenario, size_t index, struct warnings *warnings)
{
    const struct job *job = &scenario->jobs[index];
    struct label name = channel_label(job->channel);
    struct extent extent = geometry_extent(&job->transfer.geometry);
    hazards_of_transfer(warnings, name.text, &scenario->camera, &job->transfer,
                        !channel_reads(job->channel));
    warn_of_later_buffers(&scenario->camera, job, warnings);
    line_mismatch_warn(scenario, job, warnings);
    if (job->buffers > 1 && !channel_reads(job->channel) &&
        extent.high - extent.low > job->buffer_bytes)
        warnings_add(warnings, "ring",
                     "%s: a frame spans %" PRId64 " bytes, but its buffers are %u bytes apart",
                     name.text, extent.high - extent.low, job->buffer_bytes);

    for (size_t i = 0; i < scenario->job_count; i++) {
        const struct job *other = &scenario->jobs[i];
        if (!job_counts_in_total(job) && !channel_reads(other->channel) &&
            other->connection == job->connection)
            hazards_of_copy(warnings, &scenario->camera, &job->transfer, &other->transfer);
        warn_of_race(scenario, index, i, warnings);
        if (job_holds_buffers_of(scenario, index, i) &&
            (job_buffers(job) != job_buffers(other) || job->buffer_bytes != other->buffer_bytes))
            warnings_add(
                warnings, "ring",
                "%s reads what channel %u writes, but their buffers or buffer_bytes differ",
                name.text, other->channel);
    }
}

void scenario_warn(const struct scenario *scenario, struct warnings *warnings)
{
    part_warn(&scenario->camera, warnings);
    for (size_t i = 0; i < scenario_master_count(scenario); i++) {
        struct master master = scenario_master(scenario, i);
        if (master.job)
            warn_of_job(scenario, i, warnings);
        else
            hazards_of_peer(warnings, master.name.text, &scenario->camera, master.peer_job->kind,
                            &master.peer_job->settings);
        if (master.schedule->priority && scenario->camera.bus.arbitration != ARBITRATION_PRIORITY)
            warnings_add(warnings, "unused-priority",
                         "priorities have no effect under round robin; put 'arbitration = "
                         "priority' in [system]");
    }
    for (size_t i = 0; i < scenario->attachment_count; i++) {
        const struct kind_info *kind = &scenario->attachments[i].kind->info;
        hazards_of_settings(warnings, kind->name, kind, &scenario->attachments[i].settings);
    }
}

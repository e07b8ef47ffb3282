/* What a scenario may do, though its author is unlikely to mean it. */
#include <inttypes.h>

#include "models/edmac/extent.h"
#include "models/edmac/routing.h"
#include "models/min_max.h"
#include "sim/input/geometry/hazards/hazards.h"
#include "sim/input/geometry/hazards/overlap.h"
#include "sim/input/scenario/line_mismatch.h"
#include "sim/input/scenario/masters.h"

#define RACE_SEARCH_STEPS 10000
#define RACE_BUFFERS_MAX  8
#define WORD_BYTES        4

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

/* Every master goes up or down through memory, so its first and last words bound the rest. */
static struct transfer reach_of(const struct peer_job *peer_job, bool written)
{
    const struct peer_reference *reference = &peer_job->kind->reference;
    uint64_t bytes = reference->bytes(&peer_job->settings, written);
    if (bytes == 0)
        return (struct transfer){0};
    uint32_t first = reference->address(&peer_job->settings, written, 0);
    int64_t last = (int32_t)(reference->address(&peer_job->settings, written, bytes - 1) - first);
    struct transfer reach = {.geometry.xb = (uint32_t)(last + 1), .address = first};
    if (last < 0) {
        reach.geometry.xb = (uint32_t)(2 * WORD_BYTES - 1 - last);
        reach.address = first + WORD_BYTES - reach.geometry.xb;
    }
    return reach;
}

static void warn_of_reach(const struct camera *camera, const struct master *master,
                          struct warnings *warnings)
{
    const struct peer_job *peer_job = master->peer_job;
    struct transfer reaches[2] = {reach_of(peer_job, false), reach_of(peer_job, true)};
    struct lattices spans[2];
    for (int written = 0; written < 2; written++) {
        const struct transfer *reach = &reaches[written];
        int64_t end = physical_address(reach->address) + (int64_t)reach->geometry.xb;
        spans[written] = geometry_lattices(&reach->geometry, reach->address);
        if (reach->geometry.xb > 0)
            hazards_of_high_address(
                warnings, master->name.text, camera,
                peer_job->kind->reference.address(&peer_job->settings, written, 0));
        if (end > camera->ram_bytes)
            warnings_add(warnings, "leaves-ram",
                         "%s: what it %s, 0x%08x to 0x%08x, is not all in RAM, so a camera would "
                         "hang or use unrelated memory. Move it, or make it smaller",
                         master->name.text, written ? "writes" : "reads", reach->address,
                         reach->address + reach->geometry.xb - 1);
    }
    const struct lattices *read_span = &spans[false], *written_span = &spans[true];
    struct overlap shared =
        overlap_between(written_span, read_span, PHYSICAL_SPAN_BYTES, RACE_SEARCH_STEPS);
    if (shared.verdict == OVERLAP_FOUND)
        warnings_add(warnings, "overlap",
                     "%s: the ranges that it reads and writes overlap, at 0x%08x for one, so the "
                     "result can depend on the size of its accesses, which is assumed. Use buffers "
                     "that lie apart",
                     master->name.text, (uint32_t)shared.address);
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

static void warn_of_doubt(const struct kind_info *kind, const struct settings *settings,
                          const char *name, struct warnings *warnings)
{
    const char *doubt = kind->doubt ? kind->doubt(settings) : NULL;
    if (doubt)
        warnings_add(warnings, "not-modelled", "%s: %s", name, doubt);
}

void scenario_warn(const struct scenario *scenario, struct warnings *warnings)
{
    for (size_t i = 0; i < scenario_master_count(scenario); i++) {
        struct master master = scenario_master(scenario, i);
        if (master.job) {
            warn_of_job(scenario, i, warnings);
        } else {
            warn_of_reach(&scenario->camera, &master, warnings);
            warn_of_doubt(&master.peer_job->kind->info, &master.peer_job->settings,
                          master.name.text, warnings);
        }
        if (master.schedule->priority && scenario->camera.bus.arbitration != ARBITRATION_PRIORITY)
            warnings_add(warnings, "unused-priority",
                         "priorities have no effect under round robin; put 'arbitration = "
                         "priority' in [system]");
    }
    for (size_t i = 0; i < scenario->attachment_count; i++) {
        const struct kind_info *kind = &scenario->attachments[i].kind->info;
        warn_of_doubt(kind, &scenario->attachments[i].settings, kind->name, warnings);
    }
}

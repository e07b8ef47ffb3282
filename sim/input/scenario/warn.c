/* What a scenario may do, though its author is unlikely to mean it. */
#include <inttypes.h>

#include "models/edmac/extent.h"
#include "models/edmac/routing.h"
#include "sim/input/geometry/hazards/hazards.h"
#include "sim/input/profile/parts.h"
#include "sim/input/scenario/connections.h"
#include "sim/input/scenario/line_mismatch.h"
#include "sim/input/scenario/masters.h"
#include "sim/input/scenario/races.h"

/* hazards_of_transfer() speaks for the first buffer. */
static void warn_of_later_buffers(const struct camera *camera, const struct job *job,
                                  uint32_t buffers_used, struct warnings *warnings)
{
    struct label name = channel_label(job->channel);
    struct extent extent = geometry_extent(&job->transfer.geometry);
    int64_t later = (int64_t)buffers_used - 1;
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
    warn_of_later_buffers(&scenario->camera, job, master_buffers_used(scenario, index), warnings);
    line_mismatch_warn(scenario, job, warnings);
    if (job->buffers > 1 && !channel_reads(job->channel) &&
        extent.high - extent.low > job->buffer_bytes)
        warnings_add(warnings, "ring",
                     "%s: a frame spans %" PRId64 " bytes, but its buffers are %u bytes apart. "
                     "Unless their lines interleave, raise buffer_bytes",
                     name.text, extent.high - extent.low, job->buffer_bytes);
    connection_warn(scenario, index, warnings);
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
        races_warn(scenario, i, warnings);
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

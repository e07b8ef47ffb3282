/* Finds keys, loads and pasted values that have no effect on a run. */
#include "sim/input/scenario/ignored.h"

#include <stdio.h>

#include "sim/base/remarks.h"
#include "sim/input/geometry/hazards/hazards.h"
#include "sim/input/geometry/hazards/overlap.h"
#include "sim/input/scenario/masters.h"

static void remark_usual_rate(const struct scenario *scenario)
{
    bool takes_frames = false, takes_fps = false;
    for (size_t i = 0; i < scenario_master_count(scenario); i++) {
        const struct schedule *schedule = scenario_master(scenario, i).schedule;
        takes_frames |= !schedule->frames && !schedule->after;
        takes_fps |= !schedule->period_ps && !schedule->after;
    }
    const char *const ignored[] = {scenario->usual.frames && !takes_frames ? "frames" : NULL,
                                   scenario->usual.period_ps && !takes_fps ? "fps" : NULL};
    for (size_t i = 0; i < COUNT_OF(ignored); i++)
        if (ignored[i])
            remark("ignored",
                   "the system's %s has no effect, because every master has its own or follows "
                   "another master. Set the %s of a master instead",
                   ignored[i], ignored[i]);
}

static struct lattices lattices_of_load(const struct load *load)
{
    uint32_t start = physical_address(load->address);
    if (!load->line_bytes)
        return lattices_of_rectangle(start, (uint32_t)load->size, 1, 0);
    return lattices_of_rectangle(start, load->line_bytes, (uint32_t)(load->size / load->line_bytes),
                                 load->pitch);
}

static uint64_t end_of_load(const struct load *load)
{
    uint64_t gaps = load->line_bytes ? load->size / load->line_bytes - 1 : 0;
    return physical_address(load->address) + load->size + gaps * (load->pitch - load->line_bytes);
}

/* A small file on top of a large one is surely meant to be there. */
static bool is_patch(const struct load *later, const struct load *earlier)
{
    return later->size < earlier->size &&
           physical_address(later->address) >= physical_address(earlier->address) &&
           end_of_load(later) <= end_of_load(earlier);
}

static void remark_overwritten(const struct load *earlier, const struct load *later)
{
    if (earlier->size == 0 || is_patch(later, earlier))
        return;
    struct lattices under = lattices_of_load(earlier), over = lattices_of_load(later);
    struct overlap shared = overlap_between(&under, &over, 0, HAZARD_SEARCH_STEPS);
    if (shared.verdict == OVERLAP_FOUND)
        remark("overlap",
               "the load at 0x%08x overwrites bytes of the earlier one at 0x%08x, which has %zu. "
               "Move one of them",
               later->address, earlier->address, earlier->size);
}

static void remark_load(const struct scenario *scenario, const struct load *load)
{
    remark_high_address("a load", &scenario->camera, load->address);
    if (load->size == 0) {
        remark("ignored", "the file for 0x%08x is empty, so memory keeps its test pattern there",
               load->address);
        return;
    }
    if (end_of_load(load) > scenario->camera.ram_bytes)
        remark("leaves-ram", "the load at 0x%08x no longer fits the %u MiB of RAM. Move it lower",
               load->address, scenario->camera.ram_bytes >> 20);
    for (const struct load *earlier = scenario->loads; earlier < load; earlier++)
        remark_overwritten(earlier, load);
}

void scenario_remark_ignored(const struct scenario *scenario)
{
    remark_usual_rate(scenario);
    for (size_t i = 0; i < scenario->load_count; i++)
        remark_load(scenario, &scenario->loads[i]);
    for (size_t i = 0; i < scenario->peer_job_count; i++) {
        const struct peer_job *job = &scenario->peer_jobs[i];
        const struct kind_info *kind = &job->kind->info;
        const char *ignored = kind->ignored ? kind->ignored(&job->settings) : NULL;
        if (ignored)
            remark("ignored", "%s: %s", peer_label(job->kind, job->number).text, ignored);
    }
}

void scenario_remark_new_camera(const struct scenario *scenario, const struct camera *before)
{
    const struct camera *camera = &scenario->camera;
    for (size_t i = 0; i < scenario->job_count; i++) {
        uint32_t flags = scenario->jobs[i].transfer.flags;
        unsigned was = mode_of_flags(flags, before->digic);
        if (mode_of_flags(flags, camera->digic) != was)
            remark("mode-changed",
                   "on DIGIC %u, the flags 0x%08x give %u-byte mode, not %u-byte mode. Choose a "
                   "mode that both generations have",
                   camera->digic, flags, mode_of_flags(flags, camera->digic), was);
    }
    for (size_t i = 0; i < scenario->load_count; i++)
        if (scenario->loads[i].is_yuv && camera->yuv_matrix != before->yuv_matrix)
            remark("ignored", "the scenario's pictures were loaded with its own yuv_matrix. To "
                              "change them too, put the key in its [system]");
}

void job_remark_pasted(const struct job *job, const char *address_way, const char *flags_way)
{
    const struct pasted_values *pasted = &job->pasted;
    struct label name = channel_label(job->channel);
    if (address_way && pasted->has_address && pasted->address != job->transfer.address)
        remark("pasted-unused",
               "%s starts at 0x%08x, not at the pasted address. To use that, %s0x%08x", name.text,
               job->transfer.address, address_way, pasted->address);
    if (flags_way && pasted->has_flags && pasted->flags != job->transfer.flags)
        remark("pasted-unused",
               "%s has the flags 0x%08x, not the pasted ones. To use those, %s0x%08x", name.text,
               job->transfer.flags, flags_way, pasted->flags);
}

void remark_high_address(const char *who, const struct camera *camera, uint32_t address)
{
    struct warnings found = {0};
    hazards_of_high_address(&found, who, camera, address);
    if (found.count > 0)
        remark(found.items->code, "%s", found.items->message);
}

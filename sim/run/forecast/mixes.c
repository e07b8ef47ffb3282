/* Measures the speeds of stages that work at once, in a short simulation. */
#include "sim/run/forecast/mixes.h"

#include <math.h>
#include <stdlib.h>

#include "sim/run/simulation.h"

#define WARM_UP_PS   UINT64_C(20000000)
#define LONGEST_PS   UINT64_C(50000000000)
#define PROBE_EFFORT 150000
/* For a stage that did nothing while it was measured, such as one that a priority shuts out. */
#define SLOWEST_FRAME_PS 1e12

struct reading {
    double work, waited_bytes;
};

struct probe {
    const struct pipeline *pipeline;
    struct scenario *scenario;
    struct simulation *simulation;
};

/* The stages repeat their frames without a pause, and all others rest. */
static void set_up_scenario(struct probe *probe, uint64_t stages)
{
    struct scenario *scenario = probe->scenario;
    scenario->usual.period_ps = 0;
    scenario->load_count = 0;
    for (size_t i = 0; i < probe->pipeline->master_count; i++) {
        struct schedule *schedule = master_schedule(scenario, i);
        *schedule = (struct schedule){.priority = schedule->priority};
        master_set_frames(scenario, i,
                          stages & BIT_OF(probe->pipeline->masters[i].stage) ? FRAMES_ENDLESS : 0);
    }
}

/* So that a mix which is too much for a sensor still gives its speeds. */
static void let_devices_wait(struct probe *probe)
{
    struct simulation *simulation = probe->simulation;
    for (size_t i = 0; i < probe->scenario->attachment_count; i++) {
        simulation->devices[i]->can_wait = true;
        simulation->devices[i]->own_frame_bytes = 0;
    }
    for (size_t i = 0; i < probe->scenario->job_count; i++)
        simulation->all_firmware[i].deadline = NULL;
}

static const struct paced_device *device_of(const struct probe *probe, size_t master)
{
    const struct job *job = probe->simulation->all_firmware[master].master.job;
    const struct attachment *attachment = job ? job_attachment(probe->scenario, job) : NULL;
    return attachment ? probe->simulation->devices[attachment - probe->scenario->attachments]
                      : NULL;
}

static struct reading read_master(const struct probe *probe, size_t index)
{
    const struct pipeline_master *master = &probe->pipeline->masters[index];
    const struct firmware *firmware = &probe->simulation->all_firmware[index];
    const struct paced_device *device = device_of(probe, index);
    double frames = master->bytes > 0 ? (double)firmware_moved_bytes(firmware) / master->bytes
                                      : firmware->frame;
    return (struct reading){frames * master->work, device ? (double)device->waited_bytes : 0};
}

/* Bytes move in loads, so their count is coarse. A device's own clock is exact. */
static double speed_of(const struct probe *probe, size_t index, struct reading gain, double time_ps)
{
    const struct pipeline_master *master = &probe->pipeline->masters[index];
    const struct paced_device *device = device_of(probe, index);
    double work = gain.work;
    if (device && master->bytes > 0) {
        double work_per_byte = master->work / master->bytes;
        double in_fifos_bytes = device->fifo_bytes + probe->scenario->camera.bus.fifo_bytes;
        work = fmin((device->bytes_per_ps * time_ps - gain.waited_bytes) * work_per_byte,
                    work + in_fifos_bytes * work_per_byte);
    }
    return work > 0 ? work / time_ps : master->work / SLOWEST_FRAME_PS;
}

static void take_speeds(struct probe *probe, struct mix *mix)
{
    const struct pipeline *pipeline = probe->pipeline;
    struct simulation *simulation = probe->simulation;
    struct reading before[SCENARIO_MASTERS_MAX] = {0};
    bool cannot_wait[SCENARIO_MASTERS_MAX] = {0};

    for (size_t i = 0; i < pipeline->stage_count; i++)
        cannot_wait[i] = simulation->all_firmware[pipeline->stages[i].speaker].deadline != NULL;
    let_devices_wait(probe);
    simulation_run_for(simulation, WARM_UP_PS, UINT64_MAX);
    for (size_t i = 0; i < pipeline->stage_count; i++)
        before[i] = read_master(probe, pipeline->stages[i].speaker);
    simulation_run_for(simulation, LONGEST_PS, PROBE_EFFORT);

    double time_ps = fmax((double)simulation->system->kernel.now_ps - (double)WARM_UP_PS, 1);
    for (size_t i = 0; i < pipeline->stage_count; i++) {
        size_t speaker = pipeline->stages[i].speaker;
        struct reading after = read_master(probe, speaker);
        struct reading gain = {after.work - before[i].work,
                               after.waited_bytes - before[i].waited_bytes};
        mix->work_per_ps[i] = speed_of(probe, speaker, gain, time_ps);
        mix->lost_bytes_per_ps[i] = cannot_wait[i] ? gain.waited_bytes / time_ps : 0;
    }
}

static bool measure(const struct pipeline *pipeline, struct mix *mix, struct error *error)
{
    struct simulation simulation;
    struct probe probe = {pipeline, malloc(sizeof(*probe.scenario)), &simulation};
    if (!probe.scenario)
        return error_set(error, "out of memory");
    *probe.scenario = *pipeline->scenario;
    set_up_scenario(&probe, mix->stages);
    bool ok = simulation_init(&simulation, probe.scenario, error);
    if (ok)
        take_speeds(&probe, mix);
    simulation_destroy(&simulation);
    free(probe.scenario);
    return ok;
}

static const struct mix *smallest_with(const struct mixes *mixes, uint64_t stages)
{
    const struct mix *found = NULL;
    for (const struct mix *mix = mixes->items; mix < mixes->items + mixes->count; mix++) {
        if (mix->stages == stages)
            return mix;
        if ((mix->stages & stages) == stages &&
            (!found || __builtin_popcountll(mix->stages) < __builtin_popcountll(found->stages)))
            found = mix;
    }
    return found;
}

const struct mix *mixes_find(struct mixes *mixes, uint64_t stages)
{
    const struct mix *found = smallest_with(mixes, stages);
    if (found && (found->stages == stages || mixes->count == MIXES_MAX))
        return found;

    /* The last has every stage, so that there is one to fall back on. */
    struct mix *mix = &mixes->items[mixes->count++];
    mix->stages = mixes->count < MIXES_MAX ? stages : BIT_OF(mixes->pipeline->stage_count) - 1;
    if (!mixes->has_failed)
        mixes->has_failed = !measure(mixes->pipeline, mix, &mixes->error);
    return mix;
}

/* Sets a scenario up on a system and runs it. */
#include "sim/run/simulation.h"

#include <stdlib.h>
#include <string.h>

#include "models/min_max.h"

#define SLICE_CLOCKS 50000
/* Fixed, so that a run can be repeated. */
#define DESIGN_SEED 1

static bool out_of_memory(struct error *error)
{
    return error_set(error, "out of memory; a run needs twice the size of the pages it writes");
}

static void put_in_memory(struct system *system, const struct load *load)
{
    size_t line_bytes = load->line_bytes ? load->line_bytes : load->size;
    uint32_t address = load->address;
    for (size_t done = 0; done < load->size; done += line_bytes, address += load->pitch)
        system_load(system, address, load->bytes + done, line_bytes);
}

static bool attach_device(struct simulation *simulation, size_t index)
{
    const struct scenario *scenario = simulation->scenario;
    const struct attachment *attachment = &scenario->attachments[index];
    struct links *links = &simulation->system->links;
    struct paced_device *device =
        attachment->kind->create(&attachment->settings, &scenario->camera);
    if (!device)
        return false;
    simulation->devices[index] = device;
    if (attachment->kind->is_source)
        links->sources[attachment->connection] = &device->stream;
    else
        links->sinks[attachment->connection] = &device->stream;

    for (size_t i = 0; i < scenario->job_count && !device->can_wait; i++) {
        struct firmware *firmware = &simulation->all_firmware[i];
        if (job_attachment(scenario, firmware->master.job) != attachment)
            continue;
        firmware->deadline = deadlines_add(&simulation->deadlines, simulation->system,
                                           firmware->channel, device, attachment->kind->info.name);
        if (!firmware->deadline)
            return false;
    }
    return true;
}

bool simulation_init(struct simulation *simulation, const struct scenario *scenario,
                     struct error *error)
{
    simulation->scenario = scenario;
    simulation->deadlines = NULL;
    simulation->overwrite_watch.master_count = 0;
    memset(simulation->devices, 0, sizeof(simulation->devices));
    simulation->system = system_create(&scenario->camera);
    if (!simulation->system)
        return out_of_memory(error);
    system_use_design(simulation->system, scenario->design, DESIGN_SEED);
    if (!firmware_init(simulation->all_firmware, simulation->system, scenario))
        return out_of_memory(error);
    overwrite_watch_init(&simulation->overwrite_watch, simulation->system, simulation->all_firmware,
                         scenario);

    for (size_t i = 0; i < scenario->load_count; i++)
        put_in_memory(simulation->system, &scenario->loads[i]);
    for (size_t i = 0; i < scenario->attachment_count; i++)
        if (!attach_device(simulation, i))
            return out_of_memory(error);
    return true;
}

void simulation_destroy(struct simulation *simulation)
{
    system_destroy(simulation->system);
    free(simulation->deadlines);
    overwrite_watch_destroy(&simulation->overwrite_watch);
    for (size_t i = 0; i < SCENARIO_DEVICES_MAX; i++)
        free(simulation->devices[i]);
}

bool simulation_advance(struct simulation *simulation, uint64_t until_ps)
{
    struct system *system = simulation->system;
    uint64_t due_ps = kernel_next_due(&system->kernel);
    if (due_ps != TIME_NEVER)
        until_ps = min_u64(until_ps, due_ps + SLICE_CLOCKS * system->engine_clock.period_ps);
    return system_run_until(system, until_ps) == SYSTEM_RUNNING;
}

bool simulation_run_for(struct simulation *simulation, uint64_t until_ps, uint64_t effort)
{
    bool running = true;
    while (running && simulation->system->kernel.now_ps < until_ps &&
           result_effort(simulation->scenario, simulation->all_firmware) < effort)
        running = simulation_advance(simulation, until_ps);
    return running;
}

double simulation_progress(const struct simulation *simulation)
{
    double done_bytes = 0, all_bytes = 0;
    for (size_t i = 0; i < scenario_master_count(simulation->scenario); i++) {
        const struct firmware *firmware = &simulation->all_firmware[i];
        const struct master *master = &firmware->master;
        done_bytes += (double)firmware_moved_bytes(firmware);
        all_bytes += (double)master->frames *
                     (double)(master->job ? geometry_bytes(&master->job->transfer.geometry)
                                          : peer_job_bytes(master->peer_job));
    }
    return all_bytes > 0 ? done_bytes / all_bytes : 0;
}

bool simulation_finish(struct simulation *simulation, bool interrupted, struct run_result *result,
                       struct error *error)
{
    struct system *system = simulation->system;
    if (system_exhausted(system))
        return out_of_memory(error);
    if (interrupted && memory_check_all(&system->memory_check, system->kernel.now_ps) &&
        failure_begin(&system->failure, VERDICT_INTERRUPTED, system->kernel.now_ps, NO_CHANNEL, 0))
        failure_append(&system->failure, ", %.0f%% of the way; no check had failed\n",
                       100 * simulation_progress(simulation));
    system_conclude(system);
    result_collect(result, simulation->scenario, system, simulation->all_firmware);
    return true;
}

bool scenario_run(const struct scenario *scenario, const atomic_int *stop,
                  struct run_result *result, struct error *error)
{
    struct simulation simulation;
    bool ok = simulation_init(&simulation, scenario, error);
    bool running = ok;
    while (running && !(stop && *stop))
        running = simulation_advance(&simulation, TIME_NEVER);
    ok = ok && simulation_finish(&simulation, running, result, error);
    simulation_destroy(&simulation);
    return ok;
}

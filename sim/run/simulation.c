#include "sim/run/simulation.h"

#define SLICE_CLOCKS 50000

static bool out_of_memory(struct error *error)
{
    return error_set(error, "out of memory; a run needs twice the size of the pages it writes");
}

bool simulation_init(struct simulation *simulation, const struct scenario *scenario,
                     struct error *error)
{
    simulation->scenario = scenario;
    simulation->system = system_create(&scenario->camera);
    if (!simulation->system)
        return out_of_memory(error);

    for (size_t i = 0; i < scenario->load_count; i++) {
        const struct load *load = &scenario->loads[i];
        system_load(simulation->system, load->address, load->bytes, load->size);
    }
    return drivers_init(simulation->drivers, simulation->system, scenario) || out_of_memory(error);
}

void simulation_destroy(struct simulation *simulation)
{
    system_destroy(simulation->system);
}

bool simulation_advance(struct simulation *simulation, uint64_t until_ps)
{
    struct system *system = simulation->system;
    uint64_t due_ps = kernel_next_due(&system->kernel);
    if (due_ps != TIME_NEVER)
        until_ps = time_earlier(until_ps, due_ps + SLICE_CLOCKS * system->engine_clock.period_ps);
    return system_run_until(system, until_ps) == SYSTEM_RUNNING;
}

double simulation_progress(const struct simulation *simulation)
{
    double done_bytes = 0, all_bytes = 0;
    for (size_t i = 0; i < simulation->scenario->job_count; i++) {
        const struct driver *driver = &simulation->drivers[i];
        done_bytes += (double)driver->channel->master.stats.bytes;
        all_bytes +=
            (double)geometry_bytes(&driver->actor.job->transfer.geometry) * driver->actor.frames;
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
    result_collect(result, simulation->scenario, system);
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

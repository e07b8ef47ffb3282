/* Places a measured transfer in memory, and sketches or simulates it. */
#include "sim/tools/calibrate/stopwatch.h"

#include "models/edmac/extent.h"
#include "models/edmac/registers.h"
#include "sim/run/simulation.h"
#include "sim/tools/calibrate/pace.h"
#include "sim/tools/calibrate/sketch.h"

#define LONG_STRETCH 8
/* Stands for a quarter of the RAM, which changes only the row. */
#define FAR_OFFSET UINT32_MAX

/* Added to the addresses: in step and out of step, aligned and not. */
static const struct placement {
    uint32_t read_offset, write_offset;
} placements[PLACEMENTS_MAX] = {
    {0, 0},     {4, 0x1344}, {0, 0x2000}, {0x1234, 0x45678}, {0, 0x800},
    {0, 0x400}, {0x40, 0},   {4, 4},      {0x7C, 0x3F04},    {0, FAR_OFFSET},
};

size_t placement_count(const struct measurement *measurement)
{
    return measurement->at_any_placement ? PLACEMENTS_MAX : 1;
}

struct sides {
    struct transfer read, write;
};

static struct sides placed_sides(const struct timed_run *run)
{
    const struct placement *placement = &placements[run->placement];
    struct sides sides = {run->measurement->read, run->measurement->write};

    sides.read.address += placement->read_offset;
    sides.write.address += placement->write_offset == FAR_OFFSET ? run->camera->ram_bytes / 4
                                                                 : placement->write_offset;
    return sides;
}

static void make_scenario(const struct timed_run *run, struct scenario *scenario)
{
    struct sides sides = placed_sides(run);

    scenario_init(scenario, run->camera);
    scenario_add_copy(scenario, measurement_reads(run->measurement) ? &sides.read : NULL,
                      measurement_writes(run->measurement) ? &sides.write : NULL);
}

/* Watches the bursts of the side that ends last. */
struct pace_watch {
    struct observer observer;
    struct kernel *kernel;
    bool writes;
    struct pace pace;
};

static void note_burst(struct observer *observer, const struct bus_master *master,
                       const struct burst *burst, uint64_t time_ps, uint64_t done_ps)
{
    struct pace_watch *watch = CONTAINER_OF(observer, struct pace_watch, observer);
    (void)master;
    if (burst->write != watch->writes || watch->pace.has_enough)
        return;
    pace_note(&watch->pace, burst->bytes, done_ps);
    if (watch->pace.has_enough)
        kernel_stop_at(watch->kernel, time_ps);
}

static double run_watched(struct simulation *simulation, const struct timed_run *run,
                          const atomic_int *stop, struct error *error)
{
    const struct transfer *last = measurement_last_side(run->measurement);
    struct pace_watch watch = {
        {.grant = note_burst},
        &simulation->system->kernel,
        measurement_writes(run->measurement),
        pace_begin(run->camera, geometry_bytes(&last->geometry),
                   mode_of_flags(last->flags, run->camera->digic), LONG_STRETCH),
    };
    struct run_result result;
    bool running = true;

    if (run->stretch == STRETCH_LONG)
        system_add_observer(simulation->system, &watch.observer);
    while (running && !watch.pace.has_enough && !(stop && *stop))
        running = simulation_advance(simulation, TIME_NEVER);
    system_remove_observer(simulation->system, &watch.observer);

    if (running && watch.pace.has_enough)
        return pace_mb_per_s(&watch.pace);
    if (!simulation_finish(simulation, running, &result, error))
        return 0;
    if (result.failure.verdict == VERDICT_PASS)
        return result.mb_per_s;
    error_format(error, "%s", result.failure.message);
    return 0;
}

static double simulate(struct timed_run run, const atomic_int *stop, struct error *error)
{
    struct scenario scenario;
    struct simulation simulation;

    make_scenario(&run, &scenario);
    double mb_per_s = simulation_init(&simulation, &scenario, error)
                          ? run_watched(&simulation, &run, stop, error)
                          : 0;
    simulation_destroy(&simulation);
    return mb_per_s;
}

double stopwatch_speed(struct timed_run run, const atomic_int *stop, struct error *error)
{
    struct sides sides = placed_sides(&run);
    return run.stretch == STRETCH_SKETCH ? sketch_mb_per_s(run.camera, &sides.read, &sides.write)
                                         : simulate(run, stop, error);
}

static bool lies_in_ram(const struct camera *camera, const struct transfer *transfer,
                        struct error *error)
{
    struct extent extent = geometry_extent(&transfer->geometry);
    int64_t start = physical_address(transfer->address);

    return (start + extent.low >= 0 && start + extent.high <= camera->ram_bytes) ||
           error_set(error,
                     "from 0x%08x, the transfer leaves the %s's RAM; check the geometry and "
                     "--camera, or give read_address and write_address",
                     transfer->address, camera->name);
}

/* A stretch is counted in bytes, so empty lines could make it take any time. */
static bool has_bytes_in_its_lines(const struct geometry *geometry, struct error *error)
{
    return geometry_lines(geometry) <= geometry_bytes(geometry) ||
           error_set(error, "most lines of this geometry are empty; check xa and xb");
}

bool stopwatch_accepts(const struct camera *camera, const struct measurement *measurement,
                       struct error *error)
{
    struct timed_run run = {camera, measurement, 0, STRETCH_LONG};
    struct scenario scenario;

    for (; run.placement < placement_count(measurement); run.placement++) {
        make_scenario(&run, &scenario);
        for (size_t i = 0; i < scenario.job_count; i++)
            if (!lies_in_ram(camera, &scenario.jobs[i].transfer, error) ||
                !has_bytes_in_its_lines(&scenario.jobs[i].transfer.geometry, error))
                return false;
        if (!scenario_validate(&scenario, error))
            return false;
    }
    run.placement = 0;
    return stopwatch_speed(run, NULL, error) > 0;
}

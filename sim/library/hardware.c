/* The simulator that stands in for a camera. */
#include <stdlib.h>

#include "models/min_max.h"
#include "sim/base/remarks.h"
#include "sim/core/system/interrupts.h"
#include "sim/input/geometry/hazards/hazards.h"
#include "sim/input/profile/profile.h"
#include "sim/input/scenario/scenario.h"
#include "sim/library/firmware_watch.h"
#include "sim/library/library_report.h"
#include "sim/output/report/json.h"

#define TIME_LIMIT_PS (1ull << 63)

struct edmacsim {
    struct system *system;
    struct firmware_watch watch;
};

static bool load_camera(const char *name, struct camera *camera, struct warnings *remarks,
                        struct error *error)
{
    struct warnings *collected = remarks_collect(remarks);
    bool loaded = profile_load(name ? name : PROFILE_DEFAULT, camera, error) &&
                  profile_check_simulated(camera, error);
    remarks_collect(collected);
    return loaded;
}

struct edmacsim *edmacsim_create(const char *camera_name, struct edmacsim_error *error)
{
    struct camera camera;
    struct error inner = {"out of memory"};
    struct edmacsim *simulator = calloc(1, sizeof(*simulator));
    if (simulator && load_camera(camera_name, &camera, &simulator->watch.warnings, &inner)) {
        simulator->system = simulator->watch.system = system_create(&camera);
        if (simulator->system)
            return simulator;
        error_format(&inner, "out of memory");
    }
    free(simulator);
    error_export(&inner, error);
    return NULL;
}

void edmacsim_destroy(struct edmacsim *simulator)
{
    if (simulator)
        system_destroy(simulator->system);
    free(simulator);
}

static bool is_sound(const struct system *system, struct edmacsim_error *error)
{
    bool exhausted = system_exhausted(system), passing = system->failure.verdict == VERDICT_PASS;
    if (exhausted || !passing)
        error_export_text(exhausted ? "out of memory" : system->failure.message, error);
    return passing && !exhausted;
}

static bool no_register(const struct system *system, uint32_t address, struct edmacsim_error *error)
{
    struct error inner;
    error_format(&inner, "the %s has no simulated register at 0x%08x", system->camera.name,
                 address);
    error_export(&inner, error);
    return false;
}

/* The RTL ignores such an access, which would hide a driver's wrong offset. */
static bool is_gap_in_channel(uint32_t address)
{
    unsigned number;
    uint32_t offset;
    return channel_at_address(address, &number, &offset) && !register_name(offset);
}

bool edmacsim_write_register(struct edmacsim *simulator, uint32_t address, uint32_t value,
                             struct edmacsim_error *error)
{
    struct system *system = simulator->system;
    if (!is_sound(system, error))
        return false;
    if (is_gap_in_channel(address) || !watch_write_register(&simulator->watch, address, value))
        return no_register(system, address, error);
    return is_sound(system, error);
}

bool edmacsim_read_register(struct edmacsim *simulator, uint32_t address, uint32_t *value,
                            struct edmacsim_error *error)
{
    struct system *system = simulator->system;
    if (!is_sound(system, error))
        return false;
    if (is_gap_in_channel(address) || !system_read_register(system, address, value))
        return no_register(system, address, error);
    return is_sound(system, error);
}

static bool is_ram(const struct system *system, uint32_t address, size_t count,
                   struct edmacsim_error *error)
{
    struct error inner;
    if (ram_check_range(&system->camera, address, count, &inner))
        return true;
    error_export(&inner, error);
    return false;
}

bool edmacsim_write_memory(struct edmacsim *simulator, uint32_t address, const void *bytes,
                           size_t count, struct edmacsim_error *error)
{
    if (!is_ram(simulator->system, address, count, error))
        return false;
    hazards_of_high_address(&simulator->watch.warnings, "edmacsim_write_memory",
                            &simulator->system->camera, address);
    system_load(simulator->system, address, bytes, count);
    return !system_exhausted(simulator->system) || is_sound(simulator->system, error);
}

bool edmacsim_read_memory(const struct edmacsim *simulator, uint32_t address, void *bytes,
                          size_t count, struct edmacsim_error *error)
{
    if (!is_ram(simulator->system, address, count, error))
        return false;
    memory_read(&simulator->system->memory, address, bytes, count);
    return true;
}

uint64_t edmacsim_time_ps(const struct edmacsim *simulator)
{
    return simulator->system->kernel.now_ps;
}

uint64_t edmacsim_advance(struct edmacsim *simulator, uint64_t duration_ps, uint64_t stop_on)
{
    uint64_t now_ps = edmacsim_time_ps(simulator);
    uint64_t until_ps = now_ps + min_u64(duration_ps, max_u64(now_ps, TIME_LIMIT_PS) - now_ps);
    watch_wait(&simulator->watch, stop_on);
    system_run_to_interrupt(simulator->system, duration_ps == UINT64_MAX ? TIME_NEVER : until_ps,
                            stop_on);
    return system_interrupts(simulator->system);
}

struct edmacsim_report *edmacsim_conclude(struct edmacsim *simulator, struct edmacsim_error *error)
{
    struct system *system = simulator->system;
    if (system_exhausted(system))
        return report_create(NULL, error);
    if (kernel_next_due(&system->kernel) == TIME_NEVER)
        system_conclude(system);
    else if (system->failure.verdict == VERDICT_PASS)
        memory_check_all(&system->memory_check, system->kernel.now_ps);

    uint64_t beats = 0;
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++)
        beats += system->channels[number] ? channel_beats(system->channels[number]) : 0;

    struct warnings warnings;
    watch_conclude(&simulator->watch, &warnings);

    json_t *json = json_of_verdict(&system->failure);
    json_object_set_new(json, "time_ns", json_of_time((double)system->kernel.now_ps));
    json_object_set_new(json, "beats_checked", json_integer((json_int_t)beats));
    json_object_set_new(json, "warnings", json_of_warnings(&warnings));
    return report_create(json, error);
}

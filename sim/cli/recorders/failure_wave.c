/* Runs a failed scenario again to record a waveform of the failure. */
#include "sim/cli/recorders/failure_wave.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "models/min_max.h"
#include "sim/cli/interrupt.h"
#include "sim/output/wave/wave.h"

#define BEFORE_FAILURE_CLOCKS 1024
#define AFTER_FAILURE_CLOCKS  64
#define NAMES_MAX             1000

/* It stands near the start of each file. GTKWave drops it from a layout that the user saves. */
static const char maker[] = "edmacsim wrote this after a failed run, and may replace it";

static bool may_write(const char *path)
{
    struct stat status;
    if (lstat(path, &status) != 0)
        return true;
    char start[256];
    FILE *stream = S_ISREG(status.st_mode) ? fopen(path, "rb") : NULL;
    if (!stream)
        return false;
    size_t count = fread(start, 1, sizeof(start), stream);
    fclose(stream);
    return memmem(start, count, maker, strlen(maker)) != NULL;
}

static bool choose_name(struct wave_files *files, const char *stem, struct error *error)
{
    for (unsigned number = 1; number <= NAMES_MAX; number++) {
        char path[64];
        if (number == 1)
            snprintf(path, sizeof(path), "%s.fst", stem);
        else
            snprintf(path, sizeof(path), "%s-%u.fst", stem, number);
        bool is_free = wave_files_name(files, path, error);
        for (size_t i = 0; i < WAVE_FILE_COUNT; i++)
            is_free = is_free && may_write(files->paths[i]);
        if (is_free)
            return true;
    }
    return error_set(error, "%s.fst and the %d names after it are taken", stem, NAMES_MAX - 1);
}

static bool record(struct simulation *simulation, struct wave *wave, const struct wave_files *files,
                   struct wave_outline *outline, struct error *error)
{
    bool running = true;
    while (running && !interrupt_signal)
        running = simulation_advance(simulation, wave_pace(wave));
    struct run_result result;
    if (!simulation_finish(simulation, running, &result, error) ||
        !wave_finish(wave, outline, error))
        return false;
    if (!outline->shows_failure)
        return error_set(error, "a second pass %s before the failure",
                         interrupt_signal ? "was interrupted" : "ended");
    wave_files_write_layout(files, outline, maker);
    return true;
}

static bool run_again(const struct scenario *scenario, const struct failure *failure,
                      const struct wave_files *files, struct wave_outline *outline,
                      struct error *error)
{
    uint64_t time_ps = failure->time_ps, period_ps = scenario->camera.engine_period_ps;
    struct wave_settings settings = wave_defaults(files->format);
    settings.window = window_of_time(time_ps - min_u64(time_ps, BEFORE_FAILURE_CLOCKS * period_ps),
                                     time_ps + AFTER_FAILURE_CLOCKS * period_ps);
    settings.foreseen = failure;
    settings.maker = maker;

    struct simulation simulation;
    struct wave *wave = NULL;
    if (simulation_init(&simulation, scenario, error))
        wave = wave_create(simulation.system, files->streams[FILE_WAVE], &settings, error);
    bool ok = wave && record(&simulation, wave, files, outline, error);
    wave_destroy(wave);
    simulation_destroy(&simulation);
    return ok;
}

bool failure_wave_write(const struct scenario *scenario, const struct failure *failure,
                        struct wave_files *files, struct wave_outline *outline, struct error *error)
{
    struct run_files *owner = calloc(1, sizeof(*owner));
    if (!owner)
        return error_set(error, "out of memory");
    bool ok = choose_name(files, verdict_name(failure->verdict), error) &&
              wave_files_open(files, owner, error) &&
              run_again(scenario, failure, files, outline, error) && run_files_commit(owner, error);
    run_files_discard(owner);
    free(owner);
    return ok;
}

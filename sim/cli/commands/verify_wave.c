/* Records a case of `verify` as a waveform. */
#include "sim/cli/commands/verify_wave.h"

#include "sim/output/report/json.h"
#include "sim/output/wave/wave.h"
#include "sim/tools/verify/play.h"

struct recording {
    struct case_watcher watcher;
    const struct wave_files *files;
    struct wave_settings settings;
    struct wave *wave;
    struct wave_outline outline;
    bool is_written;
    struct error *error;
};

static struct recording *recording_of(struct case_watcher *watcher)
{
    return CONTAINER_OF(watcher, struct recording, watcher);
}

static bool begin(struct case_watcher *watcher, struct system *system)
{
    struct recording *recording = recording_of(watcher);
    recording->wave = wave_create(system, recording->files->streams[FILE_WAVE],
                                  &recording->settings, recording->error);
    return recording->wave != NULL;
}

static uint64_t pace(struct case_watcher *watcher)
{
    return wave_pace(recording_of(watcher)->wave);
}

static void end(struct case_watcher *watcher)
{
    struct recording *recording = recording_of(watcher);
    recording->is_written = wave_finish(recording->wave, &recording->outline, recording->error);
    if (recording->is_written)
        wave_files_write_layout(recording->files, &recording->outline, recording->settings.maker);
    wave_destroy(recording->wave);
}

bool verify_wave_open(struct verify_wave *wave, const char *path, struct error *error)
{
    return (wave_files_name(&wave->files, path, error) &&
            wave_files_open(&wave->files, &wave->owner, error)) ||
           error_at(error, "--wave");
}

bool verify_wave_write(struct verify_wave *wave, const struct verify_case *test,
                       const struct case_cameras *cameras, json_t *report, struct error *error)
{
    struct recording recording = {
        {begin, pace, end}, &wave->files, wave_defaults(wave->files.format), .error = error};
    error_format(error, "out of memory");
    if (!case_watch(test, cameras, &recording.watcher) || !recording.is_written ||
        !run_files_commit(&wave->owner, error))
        return error_at(error, "--wave");
    json_object_set_new(report, "wave",
                        json_pack("{so so so* sb}", "file",
                                  json_of_text(wave->files.paths[FILE_WAVE]), "layout",
                                  json_of_text(wave->files.paths[FILE_LAYOUT]), "marker_ns",
                                  recording.outline.shows_failure
                                      ? json_of_time((double)recording.outline.marker_ps)
                                      : NULL,
                                  "complete", !recording.outline.cut));
    return true;
}

void verify_wave_destroy(struct verify_wave *wave)
{
    run_files_discard(&wave->owner);
}

/* Records the waveform that --wave asks for. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "sim/cli/interrupt.h"
#include "sim/cli/output.h"
#include "sim/cli/recorders/failure_wave.h"
#include "sim/cli/recorders/recorder.h"
#include "sim/cli/recorders/wave_options.h"
#include "sim/output/report/json.h"
#include "sim/output/wave/scout.h"

#define MIB      (1 << 20)
#define HUGE_MIB 50

struct waveform {
    struct wave_files files;
    struct wave_outline outline;
};

struct waves {
    const struct recording *recording;
    struct wave_settings settings;
    struct wave *wave; /* NULL without --wave */
    struct waveform asked;
};

/* This is no warning about the transfer, so it stays out of the report and of --strict. */
static void note_if_huge(const struct waves *waves, const struct scenario *scenario)
{
    const struct wave_settings *settings = &waves->settings;
    double mib = wave_forecast_bytes(waves->wave, scenario) / MIB;
    double max_mib = (double)settings->max_bytes / MIB;
    if (fmin(mib, max_mib) < HUGE_MIB)
        return;
    double step_mib = pow(10, floor(log10(mib))); /* only its first digit means anything */
    fprintf(stderr, "edmacsim: note: this waveform is huge and slow to write: roughly %.0f MiB",
            round(mib / step_mib) * step_mib);
    if (mib > max_mib)
        fprintf(stderr, ", so it may stop early, at %.4g MiB (--wave-max)", max_mib);
    fputs(".\nThese make it smaller:\n", stderr);
    if (settings->detail != DETAIL_BURSTS)
        fputs("  --wave-detail bursts      leaves out the beats and the clocks\n", stderr);
    fputs("  --wave-time 100us+10us    saves only a part of the run, as do --wave-beats and "
          "--wave-at\n",
          stderr);
    if (settings->format == WAVE_VCD)
        fputs("  --wave NAME.fst           takes a tenth of the space of a .vcd file\n", stderr);
}

static bool open_waves(void *state, const struct recording *recording, struct error *error)
{
    struct waves *waves = state;
    struct wave_files *files = &waves->asked.files;
    const struct scenario *scenario = recording->simulation->scenario;
    const char *path = arguments_value(recording->arguments, "wave");
    waves->recording = recording;
    if (!path)
        return wave_options_unused(recording->arguments, error);
    if (!wave_files_name(files, path, error))
        return error_at(error, "--wave");

    waves->settings = wave_defaults(files->format);
    if (!wave_options_read(recording->arguments, scenario, &waves->settings, error))
        return false;
    if (!wave_files_open(files, recording->files, error))
        return error_at(error, "--wave");
    /* In a plain copy a channel is never held up for long, and counting its beats is enough. */
    if (scenario->file_name &&
        !window_scout(&waves->settings.window, scenario, &interrupt_signal, error))
        return false;
    waves->wave = wave_create(recording->simulation->system, files->streams[FILE_WAVE],
                              &waves->settings, error);
    if (!waves->wave)
        return error_at(error, "--wave");
    note_if_huge(waves, scenario);
    return true;
}

static uint64_t pace_waves(void *state, const struct recording *recording)
{
    (void)recording;
    struct waves *waves = state;
    return waves->wave ? wave_pace(waves->wave) : TIME_NEVER;
}

static bool finish_waves(void *state, const struct recording *recording,
                         const struct run_result *result, struct error *error)
{
    (void)recording, (void)result;
    struct waves *waves = state;
    struct waveform *asked = &waves->asked;
    if (!waves->wave)
        return true;
    if (!wave_finish(waves->wave, &asked->outline, error))
        return error_at(error, "cannot write '%s'", asked->files.paths[FILE_WAVE]);
    wave_files_write_layout(&asked->files, &asked->outline, waves->settings.maker);
    return true;
}

static json_t *json_of_waveform(const struct waveform *waveform)
{
    const struct wave_outline *outline = &waveform->outline;
    return json_pack("{so so so so so* sb}", "file", json_of_text(waveform->files.paths[FILE_WAVE]),
                     "layout", json_of_text(waveform->files.paths[FILE_LAYOUT]), "from_ns",
                     json_of_time((double)outline->from_ps), "to_ns",
                     json_of_time((double)outline->to_ps), "marker_ns",
                     outline->marker_ps == TIME_NEVER ? NULL
                                                      : json_of_time((double)outline->marker_ps),
                     "complete", outline->reached && !outline->cut);
}

static void print_extent(const struct waves *waves)
{
    const struct wave_outline *outline = &waves->asked.outline;
    const struct wave_window *window = &waves->settings.window;
    const struct system *system = waves->recording->simulation->system;
    printf("waveform %s: ", waves->asked.files.paths[FILE_WAVE]);
    if (!outline->reached) {
        printf("empty, since the run ended before the window, at %s",
               time_label(outline->from_ps).text);
        if (window->channel != NO_CHANNEL)
            printf(", after %" PRIu64 " beats of %s",
                   channel_beats(system->channels[window->channel]),
                   channel_label((unsigned)window->channel).text);
        putchar('\n');
        return;
    }
    printf("%s to %s", time_label(outline->from_ps).text, time_label(outline->to_ps).text);
    if (outline->marker_ps != TIME_NEVER && !outline->shows_failure)
        printf(", with the marker on beat %" PRIu64 " of %s", window->marked_beat,
               channel_label((unsigned)window->channel).text);
    putchar('\n');
    if (outline->cut)
        printf(
            "  it stops there, at its limit of %.4g MiB; for what follows, use --wave-time %" PRIu64
            "ns.. or raise --wave-max\n",
            (double)waves->settings.max_bytes / MIB, outline->to_ps / PS_PER_NS);
}

static void report_asked(const struct waves *waves, bool is_worth_a_look, json_t *json)
{
    if (json) {
        json_object_set_new(json, "wave", json_of_waveform(&waves->asked));
        return;
    }
    if (waves->recording->simulation->system->failure.verdict == VERDICT_PASS)
        putchar('\n');
    print_extent(waves);
    if (is_worth_a_look)
        wave_files_print_look_at(waves->asked.files.paths[FILE_LAYOUT]);
}

/*
 * This comes so late so that the verdict is out first, and the run's other files are in place and
 * safe from it. If it fails, the verdict and the exit status still stand.
 */
static bool report_failure(const struct waves *waves, struct waveform *waveform, json_t *json)
{
    const struct simulation *simulation = waves->recording->simulation;
    struct error error;
    fflush(stdout);
    if (!failure_wave_write(simulation->scenario, &simulation->system->failure, &waveform->files,
                            &waveform->outline, &error)) {
        error_prepend(&error, "no waveform of the failure");
        output_error(&error);
        return false;
    }
    if (json)
        json_object_set_new(json, "failure_wave", json_of_waveform(waveform));
    else
        wave_files_print_look_at(waveform->files.paths[FILE_LAYOUT]);
    return true;
}

static void report_waves(void *state, json_t *json)
{
    const struct waves *waves = state;
    const struct arguments *arguments = waves->recording->arguments;
    enum verdict verdict = waves->recording->simulation->system->failure.verdict;
    bool shows_cause = waves->asked.outline.shows_failure && waves->settings.detail >= DETAIL_BEATS;
    bool needs_second_pass = verdict != VERDICT_PASS && verdict != VERDICT_INTERRUPTED &&
                             !shows_cause && !arguments_has(arguments, "no-failure-wave");
    const struct waveform *best = waves->asked.outline.reached ? &waves->asked : NULL;
    if (waves->wave)
        report_asked(waves, best && !needs_second_pass, json);

    struct waveform of_failure;
    if (needs_second_pass && report_failure(waves, &of_failure, json))
        best = &of_failure;
    struct error error;
    if (best && verdict != VERDICT_INTERRUPTED && arguments_has(arguments, "wave-open") &&
        !wave_files_view(&best->files, &error))
        output_error(&error);
}

static void destroy_waves(void *state)
{
    wave_destroy(((struct waves *)state)->wave);
}

const struct recorder wave_recorder = {
    .state_size = sizeof(struct waves),
    .open = open_waves,
    .pace = pace_waves,
    .finish = finish_waves,
    .report = report_waves,
    .destroy = destroy_waves,
};

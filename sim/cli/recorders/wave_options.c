/* Reads the options that choose a waveform's detail and window. */
#include "sim/cli/recorders/wave_options.h"

#include <string.h>

#include "sim/base/name_list.h"
#include "sim/base/text/number.h"
#include "sim/cli/options/camera_options.h"
#include "sim/cli/recorders/recorder.h"

const struct option_spec wave_options[] = {
    {"wave", "FILE", "save a waveform, .vcd or .fst, with a GTKWave layout beside it",
     OPTION_OUTPUT},
    {"wave-detail", "LEVEL", "bursts, beats or all (default: all); bursts suits whole frames"},
    {"wave-time", "SPAN", "only this time, such as 100us..110us or 100us+10us"},
    {"wave-beats", "SPAN", "only these beats, such as 5000..5199 or 5000+200"},
    {"wave-at", "TRIGGER", "only around address=A, beat=N, tile-end=N or row=R,tile=T,line=L"},
    {"wave-channel", "N", "the channel for --wave-beats and --wave-at (default: the last)"},
    {"wave-max", "SIZE", "where the waveform stops growing (default: 100 MiB)"},
    {"wave-open", NULL, "open it in GTKWave"},
    {"no-failure-wave", NULL, "do not save a waveform when the run fails"},
    {0},
};

bool wave_options_unused(const struct arguments *arguments, struct error *error)
{
    for (const struct option_spec *spec = wave_options; spec->name; spec++)
        if (strncmp(spec->name, "wave-", strlen("wave-")) == 0 &&
            arguments_has(arguments, spec->name))
            return error_set(error, "--%s has no effect without --wave FILE", spec->name);
    return true;
}

/* All the jobs, or the one that --wave-channel names. */
static bool choose_jobs(const struct arguments *arguments, const struct scenario *scenario,
                        const struct job **jobs, size_t *count, struct error *error)
{
    *jobs = scenario->jobs;
    *count = scenario->job_count;
    uint32_t channel = 0;
    if (*count == 0)
        return error_set(error, "this scenario has no EDMAC channel, and so no beats; "
                                "choose the window with --wave-time");
    if (!arguments_has(arguments, "wave-channel"))
        return true;
    if (!options_u32(arguments, "wave-channel", 0, UINT32_MAX, &channel, error))
        return false;

    char running[SCENARIO_JOBS_MAX * sizeof(", 99")] = "";
    for (const struct job *job = scenario->jobs; job < scenario->jobs + scenario->job_count;
         job++) {
        if (job->channel == channel) {
            *jobs = job;
            *count = 1;
            return true;
        }
        size_t length = strlen(running);
        snprintf(running + length, sizeof(running) - length, "%s%u", length ? ", " : "",
                 job->channel);
    }
    return error_set(error, "--wave-channel: channel %u does not run; this run has %s", channel,
                     running);
}

static bool read_window(const struct arguments *arguments, const struct scenario *scenario,
                        struct wave_window *window, struct error *error)
{
    const char *time = arguments_value(arguments, "wave-time");
    const char *beats = arguments_value(arguments, "wave-beats");
    const char *trigger = arguments_value(arguments, "wave-at");
    if ((time != NULL) + (beats != NULL) + (trigger != NULL) > 1)
        return error_set(error, "a waveform has one window; give one of --wave-time, --wave-beats "
                                "and --wave-at");
    if (!beats && !trigger && arguments_has(arguments, "wave-channel"))
        return error_set(error, "--wave-channel has no effect without --wave-beats or --wave-at; "
                                "a waveform always holds every channel");
    if (!beats && !trigger)
        return !time || window_parse_time(time, window, error) || error_at(error, "--wave-time");

    const struct job *jobs;
    size_t count;
    if (!choose_jobs(arguments, scenario, &jobs, &count, error))
        return false;
    if (beats)
        return window_parse_beats(beats, &jobs[count - 1], window, error) ||
               error_at(error, "--wave-beats");
    return window_parse_trigger(trigger, jobs, count, scenario->camera.digic, window, error) ||
           error_at(error, "--wave-at");
}

static bool parse_detail(const char *text, enum wave_detail *detail, struct error *error)
{
    struct name_list names = name_list_for(text);
    for (*detail = 0; *detail < DETAIL_COUNT; (*detail)++)
        if (name_list_offer(&names, detail_name(*detail)))
            return true;
    return name_list_refuse(&names, "level", error);
}

bool wave_options_read(const struct arguments *arguments, const struct scenario *scenario,
                       struct wave_settings *settings, struct error *error)
{
    const char *detail = arguments_value(arguments, "wave-detail");
    if (detail && !parse_detail(detail, &settings->detail, error))
        return error_at(error, "--wave-detail");
    const char *size = arguments_value(arguments, "wave-max");
    if (size &&
        !number_parse_bytes(size, WAVE_LEAST_MAX_BYTES, INT64_MAX, &settings->max_bytes, error))
        return error_at(error, "--wave-max");
    return read_window(arguments, scenario, &settings->window, error);
}

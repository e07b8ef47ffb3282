/* `edmacsim plan recording`: how long a camera can record raw video. */
#include <stdlib.h>

#include "models/edmac/registers.h"
#include "sim/base/output_file.h"
#include "sim/base/text/number.h"
#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/recording_output.h"
#include "sim/cli/interrupt.h"
#include "sim/cli/options/camera_options.h"
#include "sim/cli/output.h"
#include "sim/cli/output_paths.h"
#include "sim/input/image/surface.h"
#include "sim/input/profile/profile.h"
#include "sim/output/report/forecast_text.h"
#include "sim/tools/recording/recording_scenario.h"

#define LINE_TIME_US_MIN 0.01
#define LINE_TIME_US_MAX 100000

static const struct option_spec required_options[] = {
    {"sensor", "WxH", "the pixels that the sensor reads out in this video mode"},
    {"line-time-us", "TIME", "the time that it takes for one line"},
    {"fps", "RATE", "frames a second, such as 25 or 24000/1001"},
    {"card-mb-per-s", "SPEED", "what the card writes; a MB is 10^6 bytes"},
    {"memory", "SIZE", "the ring of frames that wait for the card, such as 160MiB"},
    {0},
};

static const struct option_spec other_options[] = {
    {"crop", "WxH", "the pixels that are recorded (default: all)"},
    {"format", "NAME", "raw14 (the default), raw12 or raw10"},
    {"mode", "2|4|8|16", "the mode of the sensor's channel (default: the camera's)"},
    {"save", "FILE.ini", "write the scenario, for 'run' and 'sweep'", OPTION_OUTPUT},
    {0},
};

static bool check_required(const struct arguments *arguments, struct error *error)
{
    bool is_complete = true;
    for (const struct option_spec *spec = required_options; spec->name; spec++) {
        if (arguments_has(arguments, spec->name))
            continue;
        struct error before = is_complete ? (struct error){"a recording also needs:"} : *error;
        error_format(error, "%s\n  --%s %s: %s", before.message, spec->name, spec->value,
                     spec->help);
        is_complete = false;
    }
    return is_complete;
}

static bool read_decimal(const struct arguments *arguments, const char *name, double low,
                         double high, double *value, struct error *error)
{
    return number_parse_decimal(arguments_value(arguments, name), low, high, value, error) ||
           error_at(error, "--%s", name);
}

static bool read_picture(const struct arguments *arguments, struct recording_job *job,
                         struct error *error)
{
    const char *format = arguments_value(arguments, "format");
    const char *crop = arguments_value(arguments, "crop");
    struct surface surface;
    if (!surface_parse_format(format ? format : "raw14", &surface, error) ||
        !format_is_bayer(surface.format))
        return error_set(error, "--format: a sensor gives raw14, raw12 or raw10; use one of them");
    job->format = surface.format;
    if (!pixel_size_parse(arguments_value(arguments, "sensor"), &job->sensor, error))
        return error_at(error, "--sensor");
    job->crop = job->sensor;
    return !crop || pixel_size_parse(crop, &job->crop, error) || error_at(error, "--crop");
}

static bool read_job(const struct arguments *arguments, struct recording_job *job,
                     struct error *error)
{
    uint32_t flags;
    if (!check_required(arguments, error) || !options_camera(arguments, &job->camera, error) ||
        !profile_check_simulated(&job->camera, error) ||
        !options_flags(arguments, &job->camera, &flags, error))
        return false;
    job->raw_mode = arguments_has(arguments, "mode") ? mode_of_flags(flags, job->camera.digic) : 0;
    return read_picture(arguments, job, error) &&
           read_decimal(arguments, "line-time-us", LINE_TIME_US_MIN, LINE_TIME_US_MAX,
                        &job->line_time_us, error) &&
           read_decimal(arguments, "fps", FPS_MIN, FPS_MAX, &job->fps, error) &&
           read_decimal(arguments, "card-mb-per-s", CARD_MB_PER_S_MIN, CARD_MB_PER_S_MAX,
                        &job->card_mb_per_s, error) &&
           (number_parse_bytes(arguments_value(arguments, "memory"), 1, INT64_MAX, &job->ring_bytes,
                               error) ||
            error_at(error, "--memory"));
}

static bool save(const struct arguments *arguments, const struct recording_plan *plan,
                 struct output_file *file, struct error *error)
{
    struct recording_job job = plan->job;
    char *camera_key = options_camera_for_scenario(arguments, error);
    if (!camera_key)
        return false;
    job.camera_key = camera_key;
    recording_write_scenario(file->stream, &job, &plan->trial->layout);
    free(camera_key);
    return output_file_commit(file, error);
}

static bool try_and_save(const struct arguments *arguments, struct recording_plan *plan,
                         struct error *error)
{
    const char *path = arguments_value(arguments, "save");
    struct output_file file = {0};
    interrupt_catch_breaking_reads();
    if (path && !output_file_open(&file, path, error))
        return error_at(error, "--save");
    interrupt_catch();
    plan->trial = recording_try(&plan->job, &interrupt_signal, error);
    bool ok = plan->trial && (!path || interrupt_signal || save(arguments, plan, &file, error) ||
                              error_at(error, "--save"));
    output_file_discard(&file);
    return ok;
}

static int report(const struct arguments *arguments, struct recording_plan *plan)
{
    const struct recording_trial *trial = plan->trial;
    bool as_text = !arguments_has(arguments, "json");
    bool falls_behind = trial->forecast.outlook == OUTLOOK_FALLS_BEHIND;
    scenario_warn(&trial->scenario, &plan->warnings);
    if (falls_behind)
        forecast_add_warning(&trial->scenario, &trial->forecast, &plan->warnings);

    output_paths_move_report(arguments);
    if (as_text)
        recording_print_answer(plan);
    if (falls_behind)
        recording_find_remedies(&plan->job, &trial->forecast, &interrupt_signal, plan->remedies);
    if (interrupt_signal)
        return STATUS_SIGNAL_BASE + interrupt_signal;
    if (as_text && falls_behind)
        recording_print_remedies(plan);
    if (as_text)
        recording_print_details(plan);
    else
        recording_print_json(plan);
    return trial->forecast.outlook == OUTLOOK_FAILS
               ? STATUS_CHECK_FAILED
               : output_status(arguments, plan->warnings.count);
}

static int plan_recording(const struct arguments *arguments, struct error *error)
{
    struct recording_plan plan = {.job.camera_key = PROFILE_DEFAULT};
    int status = STATUS_BAD_INPUT;
    if (read_job(arguments, &plan.job, error) && try_and_save(arguments, &plan, error))
        status =
            interrupt_signal ? STATUS_SIGNAL_BASE + interrupt_signal : report(arguments, &plan);
    recording_trial_destroy(plan.trial);
    return status;
}

const struct command recording_command = {
    .name = "plan recording",
    .summary = "say how long a raw video mode can record, and what would keep up",
    .description =
        "Builds the scenario of a raw recording: the sensor, a crop into a ring of frames, and "
        "the\n"
        "card. It simulates two frames, extrapolates, and gives the seconds of recording, or\n"
        "'continuous'. If the ring fills, it finds the card, the frame rate and the crop that "
        "would\n"
        "keep up. The first five options are required.\n",
    .examples =
        "  edmacsim plan recording --camera 5d3 --sensor 2080x1318 --line-time-us 18.33 \\\n"
        "      --crop 1920x1080 --fps 24000/1001 --card-mb-per-s 80 --memory 160MiB\n",
    .options = {required_options, other_options, camera_options, output_options},
    .run = plan_recording,
};

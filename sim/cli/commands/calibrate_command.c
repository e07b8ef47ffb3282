/* `edmacsim calibrate`: fits a profile to measured speeds. */
#include <stdlib.h>

#include "sim/base/output_file.h"
#include "sim/cli/commands/commands.h"
#include "sim/cli/interrupt.h"
#include "sim/cli/options/camera_options.h"
#include "sim/cli/options/parallel_options.h"
#include "sim/cli/output.h"
#include "sim/cli/output_paths.h"
#include "sim/cli/progress.h"
#include "sim/input/measurement/measurement_file.h"
#include "sim/input/profile/profile.h"
#include "sim/output/report/json.h"
#include "sim/tools/calibrate/calibrate_report.h"

#define EFFORT_MAX 10000

static const struct option_spec calibrate_options[] = {
    {"out", "PROFILE.ini", "where to save the profile", OPTION_OUTPUT},
    {"limit", "KEY=LOW..HIGH", "search only these values of a key, or one value",
     OPTION_REPEATABLE | OPTION_BY_NAME},
    {"keep", "N", "keep at most N profiles for the ranges (default: 12)"},
    {"effort", "PERCENT", "search longer or shorter (default: 100)"},
    {"seed", "N", "another seed gives another random search (default: 1)"},
    {"jobs", "J", "use J threads (default: one for each core)"},
    {0},
};

struct calibrate {
    struct calibrate_request request;
    struct calibrate_result result;
    struct crew crew;
    struct warnings warnings;
    struct output_file out;
};

static bool read_space(struct space *space, const struct arguments *arguments, struct error *error)
{
    struct camera camera;
    struct assignment limit;
    const char *text;

    if (!options_camera(arguments, &camera, error) || !profile_validate(&camera, error) ||
        !space_init(space, &camera, error))
        return false;
    for (size_t i = 0; (text = arguments_nth(arguments, "limit", i)); i++)
        if (!assignment_split(text, "KEY=LOW..HIGH", &limit, error) ||
            !space_limit(space, limit.left, limit.right, error))
            return error_at(error, "--limit");
    return true;
}

static bool read_request(struct calibrate *calibrate, const struct arguments *arguments,
                         struct error *error)
{
    struct calibrate_request *request = &calibrate->request;
    const char *path;

    request->seed = 1;
    request->effort = EFFORT_USUAL;
    request->most_fits = FITS_MAX;
    if (!options_u32(arguments, "seed", 0, UINT32_MAX, &request->seed, error) ||
        !options_u32(arguments, "effort", 1, EFFORT_MAX, &request->effort, error) ||
        !options_u32(arguments, "keep", 1, FITS_MAX, &request->most_fits, error) ||
        !options_jobs(arguments, &calibrate->crew.jobs, error) ||
        !read_space(&request->space, arguments, error))
        return false;
    for (size_t i = 0; (path = arguments_operand(arguments, i)); i++)
        if (!measurement_file_read(&request->measurements, path, &request->space.camera,
                                   &calibrate->warnings, error))
            return false;
    return calibrate_check(request, error);
}

static void show_progress(void *context, double fraction)
{
    progress_update(context, fraction);
}

static void search(struct calibrate *calibrate)
{
    struct progress progress;

    calibrate->crew.stop = &interrupt_signal;
    calibrate->crew.progress = show_progress;
    calibrate->crew.context = &progress;
    interrupt_catch();
    progress_start(&progress, "calibrating");
    calibrate_run(&calibrate->request, &calibrate->crew, &calibrate->result);
    progress_end(&progress);
}

static void warn_of_lone_fit(struct calibrate *calibrate)
{
    if (calibrate->result.agrees && calibrate->result.fit_count == 1 &&
        calibrate->request.most_fits > 1)
        warnings_add(&calibrate->warnings, "no-range",
                     "no second profile passed the check on the simulator, so the ranges are "
                     "narrower than the measurements justify. Try another --seed, or a wider "
                     "tolerance_percent");
}

static int report_interruption(const struct arguments *arguments)
{
    if (arguments_has(arguments, "json"))
        output_json(json_pack("{ss s[] s[]}", "result", "interrupted", "measurements", "warnings"));
    else
        fputs("interrupted: no profile was written\n", stderr);
    return STATUS_SIGNAL_BASE + interrupt_signal;
}

static int report(const struct calibrate *calibrate, const struct arguments *arguments)
{
    json_t *json = calibrate_json(&calibrate->request, &calibrate->result);

    if (arguments_has(arguments, "json")) {
        json_object_set_new(json, "warnings", json_of_warnings(&calibrate->warnings));
        output_json(json);
    } else {
        output_paths_move_report(arguments);
        calibrate_write_text(json, stdout);
        output_warnings(&calibrate->warnings);
        json_decref(json);
    }
    return calibrate->result.agrees ? output_status(arguments, calibrate->warnings.count)
                                    : STATUS_CHECK_FAILED;
}

static int run_calibration(struct calibrate *calibrate, const struct arguments *arguments,
                           struct error *error)
{
    const char *out_path = arguments_value(arguments, "out");

    if (!out_path) {
        error_format(error, "say where to save the profile, with --out PROFILE.ini");
        return STATUS_BAD_INPUT;
    }
    if (!read_request(calibrate, arguments, error))
        return STATUS_BAD_INPUT;
    interrupt_catch_breaking_reads();
    if (!output_file_open(&calibrate->out, out_path, error))
        return STATUS_BAD_INPUT;
    search(calibrate);
    if (interrupt_signal)
        return report_interruption(arguments);
    warn_of_lone_fit(calibrate);
    calibrate_write_profile(&calibrate->request, &calibrate->result, calibrate->out.stream);
    return output_file_commit(&calibrate->out, error) ? report(calibrate, arguments)
                                                      : STATUS_BAD_INPUT;
}

static int calibrate_main(const struct arguments *arguments, struct error *error)
{
    struct calibrate *calibrate = calloc(1, sizeof(*calibrate));
    if (!calibrate) {
        error_format(error, "out of memory");
        return STATUS_BAD_INPUT;
    }
    int status = run_calibration(calibrate, arguments, error);

    output_file_discard(&calibrate->out);
    measurements_destroy(&calibrate->request.measurements);
    free(calibrate);
    return status;
}

const struct command calibrate_command = {
    .name = "calibrate",
    .operands = "FILE...",
    .operands_min = 1,
    .operands_max = MEASUREMENTS_MAX,
    .summary = "fit a profile to speeds that were measured on a camera",
    .description =
        "Searches for the many profiles that agree with some measurements, and saves a spread of\n"
        "them in one file. With --camera PROFILE.ini, 'run' uses the best, and 'sweep' takes its\n"
        "ranges from them all. The status is 1 if no profile agrees with every measurement.\n"
        "\n"
        "A file is an activity log, or a CSV with these columns in any order:\n"
        "  read, write                  geometries; either may be empty\n"
        "  mode                         2, 4, 8 or 16\n"
        "  time_us or mb_per_s          what was measured\n"
        "  kind                         exact (default), floor or ceiling\n"
        "  tolerance_percent            default: 3 for exact, and 0 for the others\n"
        "  read_address, write_address  default: as in 'run'; 'any' tries ten addresses\n",
    .examples = "  edmacsim calibrate times.csv --camera 70d --out mine.ini\n"
                "  edmacsim calibrate times.csv --camera 70d --out mine.ini --limit bus_bits=32\n"
                "  edmacsim sweep --camera mine.ini --read xb=2048,yb=255 --write xb=2048,yb=255\n",
    .options = {calibrate_options, camera_options, output_options},
    .run = calibrate_main,
};

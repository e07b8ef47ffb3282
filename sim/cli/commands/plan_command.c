/* `edmacsim plan`: finds the fields for a job. */
#include <stdlib.h>

#include "sim/base/shell.h"
#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/plan_output.h"
#include "sim/cli/options/camera_options.h"
#include "sim/cli/output.h"
#include "sim/cli/progress.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/input/image/surface.h"
#include "sim/tools/plan/nearest.h"
#include "sim/tools/plan/trial.h"

static bool read_format(const char *text, struct plan_job *job, struct error *error)
{
    if (job->shape == SHAPE_LINEAR)
        return error_set(error, "linear moves plain bytes; leave it out");
    struct surface surface;
    if (!surface_parse_format(text, &surface, error))
        return false;
    job->format = surface.format;
    return true;
}

static bool read_job(const struct arguments *arguments, struct plan_job *job, struct error *error)
{
    if (!shape_parse(arguments_operand(arguments, 0), &job->shape, error))
        return false;
    const char *format = arguments_value(arguments, "format");
    if (format && !read_format(format, job, error))
        return error_at(error, "--format");
    for (enum measure measure = 0; measure < MEASURE_COUNT; measure++) {
        const char *text = arguments_value(arguments, measure_name(measure));
        if (text && !job_read_measure(job, measure, text, error))
            return error_at(error, "--%s", measure_name(measure));
    }
    return job_complete(job, error);
}

/* An offer is a whole command, so it repeats the options that the plan depends on. */
static void offer(const struct arguments *arguments, const char *what, const struct plan_job *job,
                  unsigned mode, struct error *error)
{
    const char *camera = arguments_value(arguments, "camera");
    char *quoted = camera ? shell_quote(camera) : NULL;
    char mode_option[24] = "";
    if (mode)
        snprintf(mode_option, sizeof(mode_option), " --mode %u", mode);
    struct error before = *error;
    error_format(error, "%s\n%s:\n  edmacsim plan %s%s%s%s", before.message, what,
                 job_format(job).text, quoted ? " --camera " : "", quoted ? quoted : "",
                 mode_option);
    free(quoted);
}

static void advise_format(const struct plan_job *job, const struct plan_job *nearest,
                          struct error *error)
{
    bool moves_an_edge = nearest->of[MEASURE_X] != job->of[MEASURE_X] ||
                         nearest->of[MEASURE_WIDTH] != job->of[MEASURE_WIDTH];
    struct error before = *error;
    if (moves_an_edge && !job->format)
        error_format(error, "%s\nFor a picture, add --format, or this offer may cut pixels in two.",
                     before.message);
}

static bool find_plan(const struct arguments *arguments, struct planning *planning,
                      struct error *error)
{
    const struct camera *camera = &planning->camera;
    if (plan_find(&planning->job, camera, planning->flags, &planning->plan, error))
        return true;

    unsigned narrower = nearest_mode(&planning->job, camera, planning->flags);
    if (narrower)
        offer(arguments, "The same job has one in a narrower mode", &planning->job, narrower,
              error);
    struct plan_job nearest;
    unsigned mode = mode_of_flags(planning->flags, camera->digic);
    if (nearest_job(&planning->job, camera, planning->flags, &nearest)) {
        char what[256];
        snprintf(what, sizeof(what), "The nearest job %s changes %s",
                 narrower ? "in this mode" : "that has one",
                 job_changes(&planning->job, &nearest).text);
        offer(arguments, what, &nearest, mode == mode_widest(camera->digic) ? 0 : mode, error);
        advise_format(&planning->job, &nearest, error);
    }
    return error_at(error, "no safe plan");
}

static bool check_plan(struct planning *planning, struct error *error)
{
    struct trial *trial =
        trial_create(&planning->job, &planning->camera, &planning->plan.transfer, error);
    if (!trial)
        return false;
    struct progress progress;
    progress_start(&progress, "checking the plan");
    while (simulation_advance(&trial->simulation, TIME_NEVER))
        progress_update(&progress, simulation_progress(&trial->simulation));
    progress_end(&progress);

    struct run_result result = {0};
    bool passed = trial_conclude(trial, &result, error);
    planning->beats_checked = result.beats_checked;
    trial_destroy(trial);
    return passed || error_at(error, "the plan %s failed its check, which is a fault in edmacsim",
                              geometry_format(&planning->plan.transfer.geometry).text);
}

/* Fills in the error if the plan fails. */
static enum plan_check check_if_wanted(const struct arguments *arguments, struct planning *planning,
                                       struct error *error)
{
    if (arguments_has(arguments, "no-check"))
        return PLAN_CHECK_SKIPPED;
    return check_plan(planning, error) ? PLAN_CHECK_PASSED : PLAN_CHECK_FAILED;
}

static int plan(const struct arguments *arguments, struct error *error)
{
    struct planning planning = {0};
    if (!read_job(arguments, &planning.job, error) ||
        !options_camera(arguments, &planning.camera, error) ||
        !options_flags(arguments, &planning.camera, &planning.flags, error) ||
        !find_plan(arguments, &planning, error))
        return STATUS_BAD_INPUT;
    planning.packed = plan_packed(&planning.job, &planning.plan, planning.camera.digic);
    plan_warn(&planning.plan, &planning.camera, &planning.warnings);

    bool as_text = !arguments_has(arguments, "json");
    if (as_text)
        plan_print_text(&planning);
    enum plan_check check = check_if_wanted(arguments, &planning, error);
    if (as_text)
        plan_print_check(&planning, check);
    if (check == PLAN_CHECK_FAILED) {
        output_error(error);
        return STATUS_CHECK_FAILED;
    }
    if (!as_text)
        plan_print_json(&planning);
    return output_status(arguments, planning.warnings.count);
}

static const struct option_spec job_options[] = {
    {"format", "NAME", "raw14, raw12, raw10 or uyvy: keep whole pixels and their colours"},
    {"pitch", "BYTES", "from one line of the buffer to the next (default: --width; crop needs it)"},
    {"x", "BYTES", "the rectangle's left edge (default: 0)"},
    {"y", "LINES", "its top edge (default: 0)"},
    {"width", "BYTES", "its width (default: the rest of the pitch)"},
    {"height", "LINES", "its height"},
    {"strip-width", "BYTES", "strips: the width of a strip"},
    {"block-width", "BYTES", "macroblocks: the width of a block"},
    {"block-height", "LINES", "macroblocks: the height of a block"},
    {"every", "LINES", "skip, deinterleave: the lines after which the pattern repeats"},
    {"keep", "LINES", "skip, deinterleave: how many of those to take at a time (default: 1)"},
    {"bytes", "SIZE", "linear: how much to move"},
    {"line", "BYTES", "linear: the line length to give CalculateEDmacOffset()"},
    {"no-check", NULL, "do not simulate the plan, which takes long for a large job"},
    {0},
};

const struct command plan_command = {
    .name = "plan",
    .operands = "SHAPE",
    .operands_min = 1,
    .operands_max = 1,
    .summary = "find the geometry for a crop, a flip, strips or another job",
    .description =
        "Finds a geometry that fits the camera's registers, prints it as C and as register "
        "values,\n"
        "and then checks it in the simulator. It serves a read or a write channel; the geometry\n"
        "called 'packed' serves the other channel of a copy. SHAPE is:\n"
        "  crop          a rectangle, from top to bottom\n"
        "  flip          a rectangle, from bottom to top\n"
        "  strips        a rectangle in vertical strips, from left to right\n"
        "  macroblocks   a rectangle in blocks, row by row\n"
        "  skip          some of a rectangle's lines\n"
        "  deinterleave  all of a rectangle's lines, sorted into parts, as for dual ISO\n"
        "  linear        neighbouring bytes, as Canon's helpers set them up\n\n"
        "With --format, a place or a width may be in pixels, such as 144px. A bare number is "
        "bytes.\n",
    .examples =
        "  edmacsim plan crop --pitch 960 --x 120 --y 0 --width 720 --height 480\n"
        "  edmacsim plan crop --format raw14 --pitch 2080px --x 144px --width 1920px --height "
        "1080\n"
        "  edmacsim plan flip --width 720*2 --height 480 --camera 60d\n"
        "  edmacsim plan strips --width 3640 --height 1080 --strip-width 1820\n"
        "  edmacsim plan macroblocks --width 2048 --height 680 --block-width 32 --block-height 8\n"
        "  edmacsim plan skip --width 3640 --height 1320 --keep 2 --every 6\n"
        "  edmacsim plan deinterleave --format raw14 --width 720px --height 480 --keep 2 --every "
        "4\n"
        "  edmacsim plan linear --bytes 1920*1080 --line 240\n",
    .options = {job_options, camera_options, mode_options, output_options},
    .run = plan,
    .subcommand = &recording_command,
};

/* `edmacsim plan`: finds the fields for a job. */
#include <inttypes.h>
#include <stdlib.h>

#include "sim/base/shell.h"
#include "sim/base/text/number.h"
#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/register_output.h"
#include "sim/cli/options/camera_options.h"
#include "sim/cli/output.h"
#include "sim/cli/progress.h"
#include "sim/input/geometry/fields.h"
#include "sim/input/geometry/geometry_text.h"
#include "sim/output/report/json.h"
#include "sim/tools/plan/nearest.h"
#include "sim/tools/plan/trial.h"

struct planning {
    struct camera camera;
    uint32_t flags;
    struct plan_job job;
    struct plan plan;
    uint64_t beats_checked;
    struct warnings warnings;
};

static bool read_measure(const char *text, struct plan_job *job, enum measure measure,
                         struct error *error)
{
    if (!shape_takes(job->shape, measure))
        return error_set(error, "%s does not take it; see 'edmacsim plan --help'",
                         shape_name(job->shape));
    bool may_be_zero = measure == MEASURE_X || measure == MEASURE_Y;
    if (measure != MEASURE_BYTES)
        return number_parse_integer(text, !may_be_zero, MEASURE_MAX, &job->of[measure], error);

    uint64_t bytes;
    if (!number_parse_bytes(text, 1, MEASURE_MAX, &bytes, error))
        return false;
    job->of[measure] = (int64_t)bytes;
    return true;
}

static bool read_job(const struct arguments *arguments, struct plan_job *job, struct error *error)
{
    if (!shape_parse(arguments_operand(arguments, 0), &job->shape, error))
        return false;
    for (enum measure measure = 0; measure < MEASURE_COUNT; measure++) {
        const char *text = arguments_value(arguments, measure_name(measure));
        if (text && !read_measure(text, job, measure, error))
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
    if (nearest_job(&planning->job, camera, planning->flags, &nearest))
        offer(arguments, narrower ? "The nearest job in this mode" : "The nearest job that has one",
              &nearest, mode == mode_widest(camera->digic) ? 0 : mode, error);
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

static void print_json(const struct planning *planning)
{
    const struct transfer *transfer = &planning->plan.transfer;
    const struct geometry *geometry = &transfer->geometry;
    output_json(json_pack(
        "{so sI sI si ss so sI so so}", "geometry", json_of_geometry(geometry), "start_offset",
        (json_int_t)transfer->address, "bytes", (json_int_t)geometry_bytes(geometry), "mode",
        (int)mode_of_flags(transfer->flags, planning->camera.digic), "notation",
        geometry_notation(geometry).text, "registers",
        json_of_registers(transfer, planning->camera.digic, false), "beats_checked",
        (json_int_t)planning->beats_checked, "assumed", json_of_assumptions(planning->camera.digic),
        "warnings", json_of_warnings(&planning->warnings)));
}

static void print_initialiser(const char *name, const struct geometry *geometry)
{
    struct field_values values = fields_of_geometry(geometry);
    printf("struct edmac_info %s = {\n", name);
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (values.of[field] != 0)
            printf("    .%s = %" PRId64 ",\n", field_name(field), values.of[field]);
    printf("};\n");
}

static void print_text(const struct planning *planning)
{
    const struct transfer *transfer = &planning->plan.transfer;
    const struct geometry *geometry = &transfer->geometry;
    printf("%s\n\n", geometry_notation(geometry).text);
    printf("fields    %s\n", geometry_format(geometry).text);
    printf("start     the buffer's address + %u (0x%x)\n", transfer->address, transfer->address);
    printf("layout    %s\n", planning->plan.layout);
    printf("mode      %u bytes per transfer, on the %s\n",
           mode_of_flags(transfer->flags, planning->camera.digic), planning->camera.name);
    printf("checked   the co-simulation moved the job's %" PRIu64 " bytes in order, in %" PRIu64
           " beats\n\n",
           geometry_bytes(geometry), planning->beats_checked);

    print_initialiser(shape_name(planning->job.shape), geometry);
    putchar('\n');
    output_registers(transfer, planning->camera.digic, false);
    if (planning->warnings.count > 0)
        putchar('\n');
    output_warnings(&planning->warnings);
}

static int plan(const struct arguments *arguments, struct error *error)
{
    struct planning planning = {0};
    if (!read_job(arguments, &planning.job, error) ||
        !options_camera(arguments, &planning.camera, error) ||
        !options_flags(arguments, &planning.camera, &planning.flags, error) ||
        !find_plan(arguments, &planning, error))
        return STATUS_BAD_INPUT;
    if (!check_plan(&planning, error)) {
        output_error(error);
        return STATUS_CHECK_FAILED;
    }

    plan_warn(&planning.plan, &planning.camera, &planning.warnings);
    if (arguments_has(arguments, "json"))
        print_json(&planning);
    else
        print_text(&planning);
    return output_status(arguments, planning.warnings.count);
}

static const struct option_spec job_options[] = {
    {"pitch", "BYTES", "from one line of the buffer to the next (default, but for crop: --width)"},
    {"x", "BYTES", "the rectangle's left edge (default: 0)"},
    {"y", "LINES", "its top edge (default: 0)"},
    {"width", "BYTES", "its width (default: the rest of the pitch)"},
    {"height", "LINES", "its height"},
    {"strip-width", "BYTES", "strips: the width of a strip"},
    {"block-width", "BYTES", "macroblocks: the width of a block"},
    {"block-height", "LINES", "macroblocks: the height of a block"},
    {"every", "LINES", "skip: the lines in a group, kept and skipped"},
    {"keep", "LINES", "skip: how many to take from the top of each group (default: 1)"},
    {"bytes", "SIZE", "linear: how much to move"},
    {"line", "BYTES", "linear: the line length to give CalculateEDmacOffset()"},
    {0},
};

const struct command plan_command = {
    .name = "plan",
    .operands = "SHAPE",
    .operands_min = 1,
    .operands_max = 1,
    .summary = "find the geometry for a crop, a flip, strips or another job",
    .description =
        "Finds a geometry that fits the camera's registers, checks it in the co-simulation, and\n"
        "prints it as C and as register values. It serves a read or a write channel. SHAPE is:\n"
        "  crop         a rectangle, from top to bottom\n"
        "  flip         a rectangle, from bottom to top\n"
        "  strips       a rectangle in vertical strips, from left to right\n"
        "  macroblocks  a rectangle in blocks, row by row\n"
        "  skip         some of a rectangle's lines\n"
        "  linear       neighbouring bytes, as Canon's helpers set them up\n",
    .examples =
        "  edmacsim plan crop --pitch 960 --x 120 --y 0 --width 720 --height 480\n"
        "  edmacsim plan flip --width 720*2 --height 480 --camera 60d\n"
        "  edmacsim plan strips --width 3640 --height 1080 --strip-width 1820\n"
        "  edmacsim plan macroblocks --width 2048 --height 680 --block-width 32 --block-height 8\n"
        "  edmacsim plan skip --width 3640 --height 1320 --keep 2 --every 6\n"
        "  edmacsim plan linear --bytes 1920*1080 --line 240\n",
    .options = {job_options, camera_options, mode_options, output_options},
    .run = plan,
};

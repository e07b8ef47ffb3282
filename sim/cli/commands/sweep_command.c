/* `edmacsim sweep`: runs a scenario for each combination of some values. */
#include <stdlib.h>
#include <string.h>

#include "models/edmac/registers.h"
#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/sweep_output.h"
#include "sim/cli/interrupt.h"
#include "sim/cli/options/parallel_options.h"
#include "sim/cli/options/rtl_options.h"
#include "sim/cli/options/run_options.h"
#include "sim/cli/output.h"
#include "sim/cli/progress.h"
#include "sim/output/report/design_json.h"
#include "sim/tools/sweep/runner.h"

static const struct option_spec vary_options[] = {
    {"vary", "KEY=V1,V2,...", "try each value, with each value of the other keys",
     OPTION_REPEATABLE},
    {0},
};

struct sweep {
    struct sweep_grid grid;
    struct design *design; /* NULL without --rtl */
    struct sweep_output output;
    json_t *report;
};

/* The scenario that `run` would make with `--camera NAME` added. */
static bool scenario_on_camera(const struct arguments *arguments, const char *name,
                               struct scenario *scenario, struct error *error)
{
    struct arguments longer = {calloc(arguments->count + 1, sizeof(*longer.given)),
                               arguments->count + 1, .command_name = arguments->command_name};

    if (!longer.given)
        return error_set(error, "out of memory");
    memcpy(longer.given, arguments->given, arguments->count * sizeof(*longer.given));
    longer.given[arguments->count] = (struct given_option){camera_options, name};
    bool made = options_scenario(&longer, scenario, error);
    arguments_destroy(&longer);
    return made || error_at(error, "--vary camera=%s", name);
}

static bool make_bases(struct sweep_grid *grid, const struct arguments *arguments,
                       struct error *error)
{
    const struct sweep_axis *cameras = grid->camera_axis;
    size_t count = cameras ? cameras->count : 1;

    if (cameras && arguments_has(arguments, "camera"))
        return error_set(error, "--camera and --vary both choose the camera; keep one");
    grid->bases = calloc(count, sizeof(*grid->bases));
    if (!grid->bases)
        return error_set(error, "out of memory");
    grid->base_count = count;
    if (!cameras)
        return options_scenario(arguments, grid->bases, error);
    for (size_t i = 0; i < count; i++)
        if (!scenario_on_camera(arguments, cameras->labels[i], &grid->bases[i], error))
            return false;
    return true;
}

/* Every mode of the camera, unless the options have chosen one. */
static bool add_usual_axis(struct sweep_grid *grid, const struct arguments *arguments,
                           struct error *error)
{
    static const char *const choosers[] = {"read-mode", "write-mode", "mode", "flags"};
    char text[256];

    if (grid->bases->job_count == 0)
        return error_set(error, "the scenario has no channel with a mode; say what to --vary");
    for (size_t i = 0; i < COUNT_OF(choosers); i++) {
        const char *value = arguments_value(arguments, choosers[i]);
        if (value && snprintf(text, sizeof text, "%s=%s", choosers[i], value) < (int)sizeof text)
            return sweep_grid_add_axis(grid, text, error);
    }
    char *end = stpcpy(text, "mode=2");
    for (unsigned mode = 4; mode <= mode_widest(grid->bases->camera.digic); mode *= 2)
        end += sprintf(end, ",%u", mode);
    return sweep_grid_add_axis(grid, text, error);
}

static bool make_grid(struct sweep_grid *grid, const struct arguments *arguments,
                      struct error *error)
{
    const char *text;

    for (size_t i = 0; (text = arguments_nth(arguments, "vary", i)); i++)
        if (!sweep_grid_add_axis(grid, text, error))
            return error_at(error, "--vary");
    return make_bases(grid, arguments, error) &&
           (grid->axis_count > 0 || add_usual_axis(grid, arguments, error)) &&
           (sweep_grid_prepare(grid, error) || error_at(error, "--vary"));
}

/* Which part it is, and all that the other parts must agree on. */
static void mark_as_shard(struct sweep *sweep, struct shard shard)
{
    json_object_set_new(sweep->report, "shard",
                        json_pack("{si si ss ss sI sO}", "index", (int)shard.index, "count",
                                  (int)shard.count, "command", "sweep", "version", EDMACSIM_VERSION,
                                  "scenario", (json_int_t)sweep_grid_checksum(&sweep->grid), "vary",
                                  json_object_get(sweep->report, "vary")));
    design_json_add(json_object_get(sweep->report, "shard"), sweep->design);
}

static bool load_design(struct sweep *sweep, const struct arguments *arguments, struct error *error)
{
    if (arguments_has(arguments, "rtl") && sweep->grid.bases->job_count == 0)
        return error_set(error, "--rtl needs an EDMAC channel, and this scenario has none");
    if (!options_design(arguments, &sweep->design, error))
        return false;
    for (size_t i = 0; i < sweep->grid.base_count; i++)
        sweep->grid.bases[i].design = sweep->design;
    return true;
}

static void show_progress(void *context, double fraction)
{
    progress_update(context, fraction);
}

static bool run_sweep(struct sweep *sweep, const struct arguments *arguments, struct error *error)
{
    struct progress progress;
    struct sweep_work work = {&sweep->grid, .stop = &interrupt_signal, .progress = show_progress,
                              .context = &progress};

    if (!options_jobs(arguments, &work.jobs, error) ||
        !options_shard(arguments, &work.shard, error) ||
        !make_grid(&sweep->grid, arguments, error) || !load_design(sweep, arguments, error))
        return false;
    sweep->report = sweep_report_begin(&sweep->grid);
    design_json_add(sweep->report, sweep->design);
    if (arguments_has(arguments, "shard"))
        mark_as_shard(sweep, work.shard);
    interrupt_catch_breaking_reads();
    if (!sweep_output_open(&sweep->output, sweep->report, arguments, error))
        return false;
    interrupt_catch();

    progress_start(&progress, "sweeping");
    bool ran = sweep_run(&work, sweep->report, error);
    progress_end(&progress);
    return ran;
}

static int sweep_main(const struct arguments *arguments, struct error *error)
{
    struct sweep *sweep = calloc(1, sizeof(*sweep));
    if (!sweep) {
        error_format(error, "out of memory");
        return STATUS_BAD_INPUT;
    }
    int status = run_sweep(sweep, arguments, error)
                     ? sweep_output_finish(&sweep->output, sweep->report, arguments, error)
                     : STATUS_BAD_INPUT;

    sweep_output_destroy(&sweep->output);
    json_decref(sweep->report);
    sweep_grid_destroy(&sweep->grid);
    design_unload(sweep->design);
    free(sweep);
    return status;
}

const struct command sweep_command = {
    .name = "sweep",
    .operands = "[SCENARIO.ini]",
    .operands_max = 1,
    .summary = "compare speeds over modes, widths, alignments or profile values",
    .description =
        "Simulates and checks a transfer or a scenario for each value of a key; by default, in\n"
        "every mode. Each point has its speed, what limits it, and the range of speeds over other\n"
        "guesses at the camera. To record waves or memory at one point, use 'run'.\n"
        "\n"
        "Keys:\n"
        "  mode, flags, xb, yb, off1b, ...   on every channel; also read-mode and write-mode\n"
        "  width                             xb, with off1b changed to keep a crop's pitch\n"
        "  geometry, read, write             a whole geometry, in braces\n"
        "  src, dst, src-offset, dst-offset  an address, or bytes added to it\n"
        "  camera, part, engine_mhz, ...     a profile, or any key of 'edmacsim profile 5d3'\n"
        "  fps, channel4.yb, ...             any key of a scenario, as for --set\n"
        "  KEY+KEY                           both get each value\n",
    .examples =
        "  edmacsim sweep --read xb=2048,yb=255 --write xb=2048,yb=255\n"
        "  edmacsim sweep --read xb=720,yb=479,off1b=240 --write xb=720,yb=479 \\\n"
        "      --vary mode=4,16 --vary width=16,32,64,128,256,512 --plot widths.svg\n"
        "  edmacsim sweep --write xb=64,yb=999,off1b=64 --vary dst-offset=0,2,16 --csv points.csv\n"
        "  edmacsim sweep --write xb=2048,yb=255 --mode 4 --vary camera=40d,60d,5d3\n",
    .options = {vary_options, sweep_output_options, scenario_options, name_options, mode_options,
                camera_options, rtl_options, parallel_options, output_options},
    .run = sweep_main,
};

/* `edmacsim sweep`: runs a scenario for each combination of some values. */
#include <stdlib.h>

#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/sweep_output.h"
#include "sim/cli/interrupt.h"
#include "sim/cli/options/parallel_options.h"
#include "sim/cli/options/rtl_options.h"
#include "sim/cli/options/run_options.h"
#include "sim/cli/options/sweep_options.h"
#include "sim/cli/output.h"
#include "sim/cli/progress.h"
#include "sim/output/report/design_json.h"
#include "sim/tools/sweep/runner.h"

struct sweep {
    struct sweep_grid grid;
    struct design *design; /* NULL without --rtl */
    struct sweep_output output;
    json_t *report;
};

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
        !options_sweep_grid(arguments, &sweep->grid, error) ||
        !load_design(sweep, arguments, error))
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
        "every mode. Each point has its speed, what limits it, its warnings, and the range of\n"
        "speeds over the alternative profiles. To record waves or memory at one point, use 'run'.\n"
        "\n"
        "Keys:\n"
        "  mode, flags, xb, yb, off1b, ...   on every channel; also read-mode and write-mode\n"
        "  width                             xb, with off1b changed to keep a crop's pitch\n"
        "  geometry, read, write             a whole geometry, in braces\n"
        "  src, dst, src-offset, dst-offset  an address, or bytes added to it\n"
        "  camera, part, engine_mhz, ...     a profile, or any key of 'edmacsim profile 5d3'\n"
        "  fps, channel4.yb, ...             any key of a scenario, as for --set\n"
        "  w, frame.xRes, define.width, ...  a name in a geometry, as for -D\n"
        "  KEY+KEY                           both get each value\n",
    .examples =
        "  edmacsim sweep --read xb=2048,yb=255 --write xb=2048,yb=255\n"
        "  edmacsim sweep --read xb=720,yb=479,off1b=240 --write xb=720,yb=479 \\\n"
        "      --vary mode=4,16 --vary width=16,32,64,128,256,512 --plot widths.svg\n"
        "  edmacsim sweep --write xb=64,yb=999,off1b=64 --vary dst-offset=0,2,16 --csv points.csv\n"
        "  edmacsim sweep --write 'xb=w*14/8,yb=9' --vary w=1280..1920:8\n"
        "  edmacsim sweep --write xb=2048,yb=255 --mode 4 --vary camera=40d,60d,5d3\n",
    .options = {vary_options, sweep_output_options, scenario_options, name_options, mode_options,
                camera_options, rtl_options, parallel_options, output_options},
    .run = sweep_main,
};

/* `edmacsim merge`: joins the reports of shards. */
#include <stdint.h>

#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/sweep_output.h"
#include "sim/cli/commands/verify_output.h"
#include "sim/cli/output.h"
#include "sim/output/report/shard_set.h"
#include "sim/tools/sweep/merge.h"
#include "sim/tools/verify/verify_report.h"

static bool read_shards(const struct arguments *arguments, struct shard_set *set,
                        struct error *error)
{
    for (size_t i = 0; i < arguments->count; i++)
        if (!arguments->given[i].spec && !shard_set_read(set, arguments->given[i].value, error))
            return false;
    return shard_set_check_whole(set, error);
}

static int merge_verify(const struct shard_set *set, const struct arguments *arguments,
                        struct error *error)
{
    if (arguments_has(arguments, "csv") || arguments_has(arguments, "plot")) {
        error_format(error, "--csv and --plot are for a sweep, and these shards are of 'verify'");
        return STATUS_BAD_INPUT;
    }
    json_t *report = verify_merge(set->reports, set->count, error);
    return report ? verify_output(report, arguments) : STATUS_BAD_INPUT;
}

static int merge_sweep(const struct shard_set *set, const struct arguments *arguments,
                       struct error *error)
{
    struct sweep_output output = {0};
    json_t *report = sweep_merge(set->reports, set->count, error);
    int status = report && sweep_output_open(&output, report, arguments, error)
                     ? sweep_output_finish(&output, report, arguments, error)
                     : STATUS_BAD_INPUT;
    sweep_output_destroy(&output);
    json_decref(report);
    return status;
}

static int merge_main(const struct arguments *arguments, struct error *error)
{
    struct shard_set set = {0};
    int status = STATUS_BAD_INPUT;
    if (read_shards(arguments, &set, error) && set.reports) {
        if (sweep_is_shard(set.reports[0]))
            status = merge_sweep(&set, arguments, error);
        else
            status = merge_verify(&set, arguments, error);
    }
    shard_set_destroy(&set);
    return status;
}

const struct command merge_command = {
    .name = "merge",
    .operands = "REPORT.json...",
    .operands_min = 1,
    .operands_max = SIZE_MAX,
    .summary = "join the reports of a verify or a sweep that ran in shards",
    .description =
        "Reads what 'verify' or 'sweep' printed with --shard I/N --json, and reports as one run\n"
        "of the whole would have. Every shard must be there once, in any order. A file may hold\n"
        "several reports, and - is standard input.\n",
    .examples =
        "  edmacsim merge 1.json 2.json 3.json 4.json\n"
        "  edmacsim merge sweep-*.json --csv points.csv --plot points.svg\n"
        "  parallel edmacsim verify --shard {}/4 --jobs 1 --json ::: 1 2 3 4 | edmacsim merge -\n",
    .options = {sweep_output_options, output_options},
    .run = merge_main,
};

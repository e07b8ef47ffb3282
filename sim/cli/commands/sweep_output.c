/* Prints a sweep's report, writes its files and picks the exit status. */
#include "sim/cli/commands/sweep_output.h"

#include "sim/cli/interrupt.h"
#include "sim/cli/output.h"
#include "sim/cli/output_paths.h"
#include "sim/tools/sweep/sweep_report.h"

const struct option_spec sweep_output_options[] = {
    {"csv", "FILE", "save a sweep's points as CSV; - prints that instead of the table",
     OPTION_OUTPUT},
    {"plot", "F.svg", "plot the speed against the key that has the most values", OPTION_OUTPUT},
    {0},
};

static bool open_file(struct sweep_output *output, const struct arguments *arguments,
                      const char *option, FILE **stream, struct error *error)
{
    const char *path = arguments_value(arguments, option);
    struct output_file *file = path ? run_files_open(&output->files, path, error) : NULL;

    *stream = file ? file->stream : NULL;
    return !path || file || error_at(error, "--%s", option);
}

bool sweep_output_open(struct sweep_output *output, const json_t *report,
                       const struct arguments *arguments, struct error *error)
{
    if (arguments_has(arguments, "plot") && !sweep_can_plot(report, error))
        return error_at(error, "--plot");
    return open_file(output, arguments, "csv", &output->csv, error) &&
           open_file(output, arguments, "plot", &output->plot, error);
}

static bool write_files(struct sweep_output *output, const json_t *report, struct error *error)
{
    if (output->csv)
        sweep_write_csv(report, output->csv);
    if (output->plot)
        sweep_write_plot(report, output->plot);
    return run_files_commit(&output->files, error);
}

int sweep_output_finish(struct sweep_output *output, json_t *report,
                        const struct arguments *arguments, struct error *error)
{
    int caught = interrupt_signal;

    if (!caught && !write_files(output, report, error))
        return STATUS_BAD_INPUT;
    if (arguments_has(arguments, "json"))
        output_json(json_incref(report));
    else if (output_paths_printed(arguments) == 0)
        sweep_write_table(report, stdout);
    else
        sweep_write_warnings(report, stderr);
    if (caught)
        return STATUS_SIGNAL_BASE + caught;
    return !sweep_first_failure(report)
               ? output_status(arguments, json_array_size(json_object_get(report, "warnings")))
               : STATUS_CHECK_FAILED;
}

void sweep_output_destroy(struct sweep_output *output)
{
    run_files_discard(&output->files);
}

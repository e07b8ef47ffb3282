/* `edmacsim run`: simulates and checks a transfer or a scenario. */
#include <inttypes.h>
#include <stdlib.h>

#include "models/min_max.h"
#include "sim/base/shell.h"
#include "sim/cli/commands/commands.h"
#include "sim/cli/interrupt.h"
#include "sim/cli/options/rtl_options.h"
#include "sim/cli/options/run_options.h"
#include "sim/cli/output.h"
#include "sim/cli/output_paths.h"
#include "sim/cli/progress.h"
#include "sim/cli/recorders/recorder.h"
#include "sim/input/scenario/fault_text.h"
#include "sim/output/report/forecast_text.h"
#include "sim/output/report/names.h"
#include "sim/output/report/run_json.h"
#include "sim/output/report/run_statistics.h"
#include "sim/output/report/run_text.h"

static const struct recorder *const recorders[] = {
    &trace_recorder, &dump_recorder, &image_recorder, &timeline_recorder, &wave_recorder,
};

static const struct option_spec inject_options[] = {
    {"inject", "FAULT[@BEAT]", "break the last channel on purpose, to see the checker fail"},
    {0},
};

static const struct option_spec legend_options[] = {
    {"legend", NULL, "say what each figure of the report means, and run nothing"},
    {0},
};

struct run {
    struct scenario scenario;
    struct design *design; /* NULL without --rtl */
    struct simulation simulation;
    struct run_files files;
    struct recording recording;
    void *states[COUNT_OF(recorders)];
    struct run_result result;
    struct forecast forecast;
    struct warnings warnings;
};

static bool prepare(struct run *run, const struct arguments *arguments, struct error *error)
{
    struct scenario *scenario = &run->scenario;
    const char *fault = arguments_value(arguments, "inject");
    if (!options_scenario(arguments, scenario, error))
        return false;
    if (fault && scenario->job_count == 0)
        return error_set(error, "--inject needs an EDMAC channel, and this scenario has none");
    if (fault && !fault_parse(fault, &scenario->jobs[scenario->job_count - 1].fault, error))
        return error_at(error, "--inject");
    if (arguments_has(arguments, "rtl") && scenario->job_count == 0)
        return error_set(error, "--rtl needs an EDMAC channel, and this scenario has none");
    if (!options_design(arguments, &run->design, error))
        return false;
    scenario->design = run->design;
    scenario_warn(scenario, &run->warnings);

    /* Opening a pipe waits for its reader, who may never come. */
    interrupt_catch_breaking_reads();
    if (!simulation_init(&run->simulation, scenario, error))
        return false;
    run->recording = (struct recording){arguments, &run->simulation, &run->files};
    for (size_t i = 0; i < COUNT_OF(recorders); i++) {
        run->states[i] = calloc(1, recorders[i]->state_size);
        if (!run->states[i])
            return error_set(error, "out of memory");
        if (!recorders[i]->open(run->states[i], &run->recording, error))
            return false;
    }
    interrupt_catch();
    return true;
}

/* A pass would otherwise look as if the checker had missed the fault. */
static bool check_fault_reached(const struct run *run, struct error *error)
{
    const struct run_result *result = &run->result;
    if (!arguments_has(run->recording.arguments, "inject") ||
        result->failure.verdict != VERDICT_PASS)
        return true;
    size_t last = result->channel_count - 1;
    return run->scenario.jobs[last].fault.beat < result->channels[last].beats ||
           error_set(error, "--inject: %s never reaches that beat; its last is %" PRIu64,
                     channel_label(result->channels[last].channel).text,
                     result->channels[last].beats - 1);
}

static uint64_t slice_end_ps(struct run *run)
{
    uint64_t until_ps = TIME_NEVER;
    for (size_t i = 0; i < COUNT_OF(recorders); i++)
        if (recorders[i]->pace)
            until_ps = min_u64(until_ps, recorders[i]->pace(run->states[i], &run->recording));
    return until_ps;
}

static bool simulate(struct run *run, struct error *error)
{
    struct progress progress;
    progress_start(&progress, "simulating");
    bool running = true;
    while (running && !interrupt_signal && !run_files_failed(&run->files)) {
        running = simulation_advance(&run->simulation, slice_end_ps(run));
        progress_update(&progress, simulation_progress(&run->simulation));
    }
    progress_end(&progress);

    if (!simulation_finish(&run->simulation, running, &run->result, error) ||
        !check_fault_reached(run, error) ||
        !forecast_make(&run->scenario, &run->result, FORECAST_LOOK_AHEAD, &run->forecast, error))
        return false;
    forecast_warn(&run->scenario, &run->result, &run->forecast, &run->warnings);
    for (size_t i = 0; i < COUNT_OF(recorders); i++)
        if (recorders[i]->finish &&
            !recorders[i]->finish(run->states[i], &run->recording, &run->result, error))
            return false;
    return run_files_commit(&run->files, error);
}

static void report_files(struct run *run, json_t *json)
{
    for (size_t i = 0; i < COUNT_OF(recorders); i++)
        if (recorders[i]->report)
            recorders[i]->report(run->states[i], json);
}

static void print_command_line(const struct arguments *arguments)
{
    fputs("run it again: edmacsim run", stdout);
    for (size_t i = 0; i < arguments->count; i++) {
        const struct given_option *given = &arguments->given[i];
        char *value = *given->value ? shell_quote(given->value) : NULL;
        if (given->spec)
            printf(" --%s", given->spec->name);
        if (value)
            printf(" %s", value);
        free(value);
    }
    putchar('\n');
}

static void print_forecast(const struct run *run)
{
    enum outlook outlook = run->forecast.outlook;
    if (outlook == OUTLOOK_NONE || run->result.drop.cause == DROP_FAULT)
        return;
    printf("%s%s%s", output_colour(outlook == OUTLOOK_KEEPS_UP ? COLOUR_GOOD : COLOUR_BAD),
           forecast_word(&run->forecast), output_colour(COLOUR_PLAIN));
    forecast_print(stdout, &run->scenario, &run->forecast);
}

static void print_report(struct run *run, const struct arguments *arguments)
{
    enum verdict verdict = run->result.failure.verdict;
    run_text_verdict(stdout, &run->result,
                     output_colour(verdict == VERDICT_PASS ? COLOUR_GOOD : COLOUR_BAD),
                     output_colour(COLOUR_PLAIN));
    print_forecast(run);
    if (verdict != VERDICT_PASS)
        report_files(run, NULL);
    if (verdict != VERDICT_PASS && verdict != VERDICT_INTERRUPTED)
        print_command_line(arguments);
    run_text_figures(stdout, &run->scenario, &run->result, &run->forecast);
    names_print(stdout, &run->scenario.definitions);
    if (run->warnings.count > 0)
        putchar('\n');
    output_warnings(&run->warnings);
    if (verdict == VERDICT_PASS)
        report_files(run, NULL);
}

static int report(struct run *run, const struct arguments *arguments)
{
    output_paths_move_report(arguments);
    if (arguments_has(arguments, "json")) {
        json_t *json = run_json(&run->scenario, &run->result, &run->forecast, &run->warnings);
        names_add_json(json, &run->scenario.definitions);
        report_files(run, json);
        output_json(json);
    } else {
        print_report(run, arguments);
    }
    if (interrupt_signal)
        return STATUS_SIGNAL_BASE + interrupt_signal;
    return run->result.failure.verdict == VERDICT_PASS
               ? output_status(arguments, run->warnings.count)
               : STATUS_CHECK_FAILED;
}

static int print_legend(const struct arguments *arguments, struct error *error)
{
    if (arguments->count > 1) {
        error_format(error, "--legend runs nothing; give it without other arguments");
        return STATUS_BAD_INPUT;
    }
    run_print_legend(stdout);
    return STATUS_OK;
}

static int run_main(const struct arguments *arguments, struct error *error)
{
    if (arguments_has(arguments, "legend"))
        return print_legend(arguments, error);
    struct run *run = calloc(1, sizeof(*run));
    if (!run) {
        error_format(error, "out of memory");
        return STATUS_BAD_INPUT;
    }
    bool ran = prepare(run, arguments, error) && simulate(run, error);
    int status = ran ? report(run, arguments) : STATUS_BAD_INPUT;

    for (size_t i = 0; i < COUNT_OF(recorders); i++) {
        if (run->states[i] && recorders[i]->destroy)
            recorders[i]->destroy(run->states[i]);
        free(run->states[i]);
    }
    run_files_discard(&run->files);
    simulation_destroy(&run->simulation);
    scenario_destroy(&run->scenario);
    design_unload(run->design);
    free(run);
    return status;
}

const struct command run_command = {
    .name = "run",
    .operands = "[SCENARIO.ini]",
    .operands_max = 1,
    .summary = "simulate a transfer or a scenario, checking every beat",
    .description =
        "Runs a transfer through the RTL, the bus and the SDRAM, and checks every beat against\n"
        "the golden model. --read with --write is a copy; with only one, the other end works at\n"
        "full speed. A scenario file runs many channels and devices at once.\n"
        "GEOMETRY is fields such as xb=720,yb=479, or @FILE; see 'edmacsim explain --help'.\n",
    .examples = "  edmacsim run --read xb=720,yb=479,off1b=240 --write xb=720,yb=479\n"
                "  edmacsim run --write xb=64,yb=7,off1b=64 --mode 4 --wave small.fst\n"
                "  edmacsim run --read xb=1024,yb=3 --write xb=1024,yb=3 \\\n"
                "      --load 0x02000000=in.bin --dump 0x08000000+4096=out.bin\n"
                "  edmacsim run --write xb=720,yb=479,off1b=240 --inject address@45\n"
                "  edmacsim run docs/examples/dual-iso.ini --timeline bus.svg \\\n"
                "      --save-image 0x42000000:raw14:720x480=raw.png\n",
    .options = {scenario_options, name_options, mode_options, camera_options, dump_options,
                image_options, trace_options, wave_options, timeline_options, inject_options,
                rtl_options, legend_options, output_options},
    .run = run_main,
};

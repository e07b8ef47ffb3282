/* `edmacsim verify`: checks the RTL with random cases. */
#include <malloc.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/text/number.h"
#include "sim/cli/commands/commands.h"
#include "sim/cli/commands/verify_output.h"
#include "sim/cli/commands/verify_wave.h"
#include "sim/cli/interrupt.h"
#include "sim/cli/options/parallel_options.h"
#include "sim/cli/options/rtl_options.h"
#include "sim/cli/output.h"
#include "sim/cli/progress.h"
#include "sim/input/scenario/fault_text.h"
#include "sim/output/report/design_json.h"
#include "sim/tools/verify/diagnosis.h"
#include "sim/tools/verify/verify_report.h"

#define DEFAULT_CASES   10000
#define DEFAULT_SEED    1
#define KEPT_HEAP_BYTES (16 << 20)

static const struct option_spec verify_options[] = {
    {"count", "N", "run cases 1 to N (default: 10000)"},
    {"seed", "S", "another seed gives other cases (default: 1)"},
    {"case", "K", "run case K alone, and say what it does"},
    {"inject", "FAULT[@BEAT]", "break a channel in each case, to see a failure shrunk"},
    {"wave", "FILE", "save the shrunk failure, or else case K, as a .vcd or .fst waveform",
     OPTION_OUTPUT},
    {0},
};

/* Leaves `value` as it is if the option was not given. */
static bool parse_count(const struct arguments *arguments, const char *name, int64_t low,
                        int64_t high, uint64_t *value, struct error *error)
{
    const char *text = arguments_value(arguments, name);
    int64_t number = (int64_t)*value;
    if (text && !number_parse_integer(text, low, high, &number, error))
        return error_at(error, "--%s", name);
    *value = (uint64_t)number;
    return true;
}

static bool parse_campaign(const struct arguments *arguments, struct campaign *campaign,
                           struct error *error)
{
    bool alone = arguments_has(arguments, "case");
    if (alone && (arguments_has(arguments, "count") || arguments_has(arguments, "shard")))
        return error_set(error, "--case runs one case, so leave out --count and --shard");
    *campaign = (struct campaign){
        .seed = DEFAULT_SEED,
        .first_case = 1,
        .case_count = alone ? 1 : DEFAULT_CASES,
        .fault_text = arguments_value(arguments, "inject"),
        .stop = &interrupt_signal,
    };
    if (campaign->fault_text && !fault_parse(campaign->fault_text, &campaign->fault, error))
        return error_at(error, "--inject");
    return parse_count(arguments, "seed", 0, INT64_MAX, &campaign->seed, error) &&
           parse_count(arguments, "count", 1, CAMPAIGN_CASES_MAX, &campaign->case_count, error) &&
           parse_count(arguments, "case", 1, CAMPAIGN_CASES_MAX, &campaign->first_case, error) &&
           options_shard(arguments, &campaign->shard, error) &&
           case_cameras_load(&campaign->cameras, error);
}

/*
 * Each case builds a system and frees it. If that memory went back to the host each time, the page
 * faults would cost more than the cases, and threads would queue for the address space's lock.
 */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, KEPT_HEAP_BYTES);
    mallopt(M_TRIM_THRESHOLD, 4 * KEPT_HEAP_BYTES);
#endif
}

static void show_progress(void *context, double fraction, bool any_failed)
{
    struct progress *progress = context;
    if (any_failed)
        progress->doing = "a case has failed; verifying the rest";
    progress_update(progress, fraction);
}

/* One case or one shard is not expected to fill every bin. */
static void mark_as_part(json_t *report, const struct campaign *campaign, bool alone)
{
    json_t *warnings = json_object_get(report, "warnings");
    for (size_t i = json_array_size(warnings); i-- > 0;) {
        const char *code = json_string_value(json_object_get(json_array_get(warnings, i), "code"));
        if (!alone || strcmp(code, "missed-bins") == 0)
            json_array_remove(warnings, i);
    }
    if (alone) {
        struct verify_case test = campaign_case(campaign, campaign->first_case);
        json_object_set_new(report, "case", json_integer((json_int_t)campaign->first_case));
        json_object_set_new(report, "setup", diagnosis_setup_json(&test));
    } else {
        json_object_set_new(report, "shard", verify_report_shard(campaign));
    }
}

/* NULL if out of memory. `shrunk` is set if a case fails. */
static json_t *run_campaign(const struct campaign *campaign, unsigned jobs,
                            struct verify_case *shrunk)
{
    struct tally tally;
    struct progress progress;
    keep_freed_memory();
    interrupt_catch();
    progress_start(&progress, "verifying");
    bool ran =
        campaign_run(campaign, jobs, (struct campaign_listener){show_progress, &progress}, &tally);
    progress_end(&progress);
    if (!ran)
        return NULL;

    json_t *failure = NULL;
    if (tally.failed_cases > 0) {
        failure = diagnosis_json(campaign, tally.first_failed_case, shrunk);
        if (!failure)
            return NULL;
    }
    return verify_report(campaign->seed, &tally, failure, campaign->fault_text != NULL,
                         tally.cases < shard_size(campaign->shard, campaign->case_count));
}

struct verification {
    struct campaign campaign;
    unsigned jobs;
    struct design *design; /* NULL without --rtl */
    struct verify_wave wave;
};

static bool prepare(struct verification *work, const struct arguments *arguments,
                    struct error *error)
{
    const char *wave_path = arguments_value(arguments, "wave");
    if (!parse_campaign(arguments, &work->campaign, error) ||
        !options_jobs(arguments, &work->jobs, error) ||
        !options_design(arguments, &work->design, error))
        return false;
    work->campaign.cameras.design = work->design;
    interrupt_catch_breaking_reads();
    return !wave_path || verify_wave_open(&work->wave, wave_path, error);
}

static int run_and_report(struct verification *work, const struct arguments *arguments,
                          struct error *error)
{
    const struct campaign *campaign = &work->campaign;
    bool alone = arguments_has(arguments, "case");
    struct verify_case shown = campaign_case(campaign, campaign->first_case);
    json_t *report = run_campaign(campaign, work->jobs, &shown);
    if (!report) {
        error_format(error, "out of memory; try fewer --jobs");
        return STATUS_BAD_INPUT;
    }
    design_json_add(report, work->design);
    if (alone || arguments_has(arguments, "shard"))
        mark_as_part(report, campaign, alone);

    bool wants_wave = arguments_has(arguments, "wave") && !interrupt_signal;
    if (wants_wave && !alone && !json_object_get(report, "failure")) {
        fputs("edmacsim: note: no case failed, so there is no waveform; pick one with --case\n",
              stderr);
    } else if (wants_wave &&
               !verify_wave_write(&work->wave, &shown, &campaign->cameras, report, error)) {
        json_decref(report);
        return STATUS_BAD_INPUT;
    }
    int status = verify_output(report, arguments);
    return interrupt_signal ? STATUS_SIGNAL_BASE + interrupt_signal : status;
}

static int verify_main(const struct arguments *arguments, struct error *error)
{
    struct verification *work = calloc(1, sizeof(*work));
    if (!work) {
        error_format(error, "out of memory");
        return STATUS_BAD_INPUT;
    }
    int status =
        prepare(work, arguments, error) ? run_and_report(work, arguments, error) : STATUS_BAD_INPUT;
    verify_wave_destroy(&work->wave);
    design_unload(work->design);
    free(work);
    return status;
}

const struct command verify_command = {
    .name = "verify",
    .summary = "check the RTL, or your own, on random cases",
    .description =
        "Runs random transfers, with back-pressure, aborts and restarts, through the checked\n"
        "system, and reports which corners they reached. The first case that fails is shrunk,\n"
        "and printed with the command that repeats it. Case K depends only on the seed and K.\n",
    .examples = "  edmacsim verify\n"
                "  edmacsim verify --count 1000000 --seed 7\n"
                "  edmacsim verify --seed 7 --case 1234\n"
                "  edmacsim verify --count 100 --inject address@45\n"
                "  edmacsim verify --rtl my_channel.sv --rtl-top my_channel\n"
                "  edmacsim verify --shard 1/4 --json > 1.json\n",
    .options = {verify_options, rtl_options, parallel_options, output_options},
    .run = verify_main,
};

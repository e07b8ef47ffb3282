/* `edmacsim replay`: reads a log and compares it with the model. */
#include <stdlib.h>
#include <string.h>

#include "sim/base/name_list.h"
#include "sim/base/output_file.h"
#include "sim/base/text/number.h"
#include "sim/cli/commands/commands.h"
#include "sim/cli/interrupt.h"
#include "sim/cli/options/camera_options.h"
#include "sim/cli/output.h"
#include "sim/cli/output_paths.h"
#include "sim/cli/progress.h"
#include "sim/input/profile/builtin.h"
#include "sim/input/profile/profile.h"
#include "sim/tools/replay/judge.h"
#include "sim/tools/replay/log_reader.h"
#include "sim/tools/replay/log_timeline.h"
#include "sim/tools/replay/logged_scenario.h"
#include "sim/tools/replay/replay_report.h"

static const struct option_spec replay_options[] = {
    {"list", "transfers|groups", "what a row shows (default: groups if a long log repeats itself)"},
    {"timeline", "FILE.svg", "draw when each channel was active", OPTION_OUTPUT},
    {"annotate", "FILE", "write the log again, with register names and decoded fields",
     OPTION_OUTPUT},
    {"save", "LINE=FILE", "write the transfer that starts on that line as a scenario",
     OPTION_OUTPUT},
    {0},
};

struct replay {
    const struct arguments *arguments;
    struct camera camera;
    struct transfer_log log;
    struct replay_report report;
    enum listing listing;
    struct output_file annotated, saved, timeline;
    FILE *held_back; /* annotations for standard output, which stays empty if the log is refused */
    int64_t saved_line;
    bool prints_file; /* one of the files goes to standard output, in place of the report */
};

static bool read_listing(struct replay *replay, struct error *error)
{
    const char *typed = arguments_value(replay->arguments, "list");
    if (!typed)
        return true;
    struct name_list names = name_list_for(typed);
    if (name_list_offer(&names, "transfers"))
        replay->listing = LISTING_TRANSFERS;
    else if (name_list_offer(&names, "groups"))
        replay->listing = LISTING_GROUPS;
    else
        return name_list_refuse(&names, "listing", error) || error_at(error, "--list");
    return true;
}

static bool share_a_path(const struct output_file *a, const struct output_file *b)
{
    return a != b && a->target_path && b->target_path &&
           strcmp(a->target_path, b->target_path) == 0;
}

static bool open_output(struct replay *replay, struct output_file *file, const char *path,
                        struct error *error)
{
    if (!output_file_open(file, path, error))
        return false;
    const char *rival = share_a_path(file, &replay->annotated) ? "--annotate"
                        : share_a_path(file, &replay->saved)   ? "--save"
                                                               : NULL;
    return !rival || error_set(error, "%s writes to '%s' too; name another file", rival, path);
}

static bool open_outputs(struct replay *replay, struct error *error)
{
    const char *annotate = arguments_value(replay->arguments, "annotate");
    const char *save = arguments_value(replay->arguments, "save");
    const char *timeline = arguments_value(replay->arguments, "timeline");
    struct assignment assignment;
    if (annotate && !open_output(replay, &replay->annotated, annotate, error))
        return error_at(error, "--annotate");
    if (replay->annotated.is_printed && !(replay->held_back = tmpfile()))
        return error_set(error, "--annotate: cannot make a temporary file; name a file to write");
    if (save && !(profile_check_simulated(&replay->camera, error) &&
                  assignment_split(save, "LINE=FILE", &assignment, error) &&
                  number_parse_integer(assignment.left, 1, INT64_MAX, &replay->saved_line, error) &&
                  open_output(replay, &replay->saved, assignment.right, error)))
        return error_at(error, "--save");
    return !timeline || open_output(replay, &replay->timeline, timeline, error) ||
           error_at(error, "--timeline");
}

static bool read_log(struct replay *replay, struct error *error)
{
    /* A pipe may stay quiet for ever, so here Ctrl-C must break a read that waits. */
    interrupt_catch_breaking_reads();
    struct text_reader *reader = text_reader_open(arguments_operand(replay->arguments, 0), error);
    FILE *annotated = replay->held_back ? replay->held_back : replay->annotated.stream;
    const struct log_reading reading = {&replay->camera, annotated, &interrupt_signal};
    bool read = reader && log_read(&replay->log, reader, &reading, error);
    text_reader_close(reader);
    interrupt_catch();
    return read;
}

static bool save_scenario(struct replay *replay, struct error *error)
{
    char *camera = options_camera_for_scenario(replay->arguments, error);
    bool saved = camera && logged_scenario_save(replay->saved.stream, &replay->log,
                                                (uint64_t)replay->saved_line, camera, error);
    free(camera);
    return saved || error_at(error, "--save");
}

static bool release_annotations(struct replay *replay, struct error *error)
{
    char bytes[BUFSIZ];
    if (ferror(replay->held_back) || fseek(replay->held_back, 0, SEEK_SET) != 0)
        return error_set(error, "--annotate: no room for a temporary file; name a file to write");
    for (size_t count; (count = fread(bytes, 1, sizeof(bytes), replay->held_back)) > 0;)
        fwrite(bytes, 1, count, replay->annotated.stream);
    return true;
}

/* They depend on the reading alone, and half of that is not worth keeping. */
static bool finish_outputs(struct replay *replay, struct error *error)
{
    struct output_file *annotated = &replay->annotated, *saved = &replay->saved;
    if (interrupt_signal)
        return true;
    if (replay->timeline.path && !log_timeline_check(&replay->log, error))
        return error_at(error, "--timeline");
    /* Standard output comes last, so that it stays empty if the other fails. */
    return (replay->held_back || output_file_close(annotated, error)) &&
           (!saved->path || save_scenario(replay, error)) && output_file_close(saved, error) &&
           (!replay->held_back || release_annotations(replay, error)) &&
           (!annotated->path || output_file_commit(annotated, error)) &&
           (!saved->path || output_file_commit(saved, error));
}

static bool judge_all(struct transfer_log *log, struct error *error)
{
    struct judge *judge = judge_create(&log->camera, JUDGE_BYTES_MAX, &interrupt_signal);
    bool ok = judge || error_set(error, "out of memory");
    struct progress progress;
    progress_start(&progress, "replaying");
    for (size_t i = 0; ok && i < log->count; i++) {
        progress_update(&progress, (double)i / (double)log->count);
        ok = judge_transfer(judge, log->transfers[i], error);
    }
    progress_end(&progress);
    judge_destroy(judge);
    return ok;
}

static bool sum_up(struct replay *replay, struct error *error)
{
    struct replay_report *report = &replay->report;
    *report = (struct replay_report){&replay->log, findings_tally(&replay->log, interrupt_signal)};
    if (!groups_find(&report->groups, &replay->log))
        return error_set(error, "out of memory");
    if (!replay->timeline.path || interrupt_signal)
        return true;
    if (!log_timeline_write(replay->timeline.stream, &replay->log, &report->groups))
        return error_set(error, "out of memory");
    return output_file_commit(&replay->timeline, error) || error_at(error, "--timeline");
}

static int report(const struct replay *replay)
{
    const struct report_colours colours = {output_colour(COLOUR_PLAIN), output_colour(COLOUR_GOOD),
                                           output_colour(COLOUR_WARNING),
                                           output_colour(COLOUR_BAD)};
    const struct report_colours no_colours = {"", "", "", ""};
    const struct replay_report *judged = &replay->report;
    size_t warning_count;
    if (arguments_has(replay->arguments, "json"))
        warning_count = replay_report_json(stdout, judged);
    else if (replay->prints_file)
        warning_count = replay_report_text(stderr, judged, replay->listing, &no_colours);
    else
        warning_count = replay_report_text(stdout, judged, replay->listing, &colours);
    if (interrupt_signal)
        return STATUS_SIGNAL_BASE + interrupt_signal;
    return judged->tally.result == VERDICT_PASS ? output_status(replay->arguments, warning_count)
                                                : STATUS_CHECK_FAILED;
}

static int replay_main(const struct arguments *arguments, struct error *error)
{
    struct replay replay = {.arguments = arguments,
                            .prints_file = output_paths_printed(arguments) > 0};
    bool judged = options_camera(arguments, &replay.camera, error) &&
                  read_listing(&replay, error) && open_outputs(&replay, error) &&
                  read_log(&replay, error) && finish_outputs(&replay, error) &&
                  judge_all(&replay.log, error) && sum_up(&replay, error);
    if (replay.held_back)
        fclose(replay.held_back);
    output_file_discard(&replay.annotated);
    output_file_discard(&replay.saved);
    output_file_discard(&replay.timeline);
    int status = judged             ? report(&replay)
                 : interrupt_signal ? STATUS_SIGNAL_BASE + interrupt_signal
                                    : STATUS_BAD_INPUT;
    groups_destroy(&replay.report.groups);
    transfer_log_destroy(&replay.log);
    return status;
}

const struct command replay_command = {
    .name = "replay",
    .operands = "LOG",
    .operands_min = 1,
    .operands_max = 1,
    .summary = "check a log from a camera or from qemu-eos against the simulator",
    .description =
        "Finds the transfers in a log, simulates each, and compares every byte count, pointer\n"
        "and MD5 that the log holds. It reads the logs of qemu-eos (plain, -d io, the gdb script)\n"
        "and of Magic Lantern (io_trace, dm-spy, edmaclog, the activity log and the model test's\n"
        "EDMAC.LOG), and skips other lines. An activity log also gives measured speeds.\n"
        "'-' as LOG is standard input. '-' as FILE is standard output, and sends the report to\n"
        "standard error.\n",
    .examples = "  edmacsim replay EDMAC.LOG --camera 60d\n"
                "  edmacsim replay edmac000.log --timeline activity.svg\n"
                "  zcat qemu.log.gz | edmacsim replay - --annotate annotated.log\n"
                "  edmacsim replay qemu.log --save 25=copy.ini && edmacsim run copy.ini\n",
    .options = {replay_options, camera_options, output_options},
    .run = replay_main,
};

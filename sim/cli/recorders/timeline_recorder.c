/* Records a run's traffic and writes it as a timeline. */
#include "sim/cli/recorders/recorder.h"
#include "sim/output/report/timeline.h"

const struct option_spec timeline_options[] = {
    {"timeline", "FILE.svg", "draw each master's traffic over time", OPTION_OUTPUT},
    {0},
};

struct timeline_file {
    struct timeline timeline;
    struct output_file *file;
};

static bool open_timeline(void *state, const struct recording *recording, struct error *error)
{
    struct timeline_file *output = state;
    const char *path = arguments_value(recording->arguments, "timeline");
    if (!path)
        return true;
    if (!(output->file = run_files_open(recording->files, path, error)))
        return error_at(error, "--timeline");
    timeline_attach(&output->timeline, recording->simulation->system);
    return true;
}

static bool write_timeline(void *state, const struct recording *recording,
                           const struct run_result *result, struct error *error)
{
    (void)error;
    const struct timeline_file *output = state;
    if (output->file)
        timeline_write(output->file->stream, &output->timeline, recording->simulation->scenario,
                       result);
    return true;
}

const struct recorder timeline_recorder = {
    .state_size = sizeof(struct timeline_file),
    .open = open_timeline,
    .finish = write_timeline,
};

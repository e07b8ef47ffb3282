/* Writes a run's beats and SDRAM commands to trace files. */
#include "sim/cli/recorders/recorder.h"
#include "sim/output/trace/beat_trace.h"
#include "sim/output/trace/dram_trace.h"

const struct option_spec trace_options[] = {
    {"beats", "FILE", "save every beat as CSV", OPTION_OUTPUT},
    {"dram-requests", "FILE", "save the SDRAM's requests, as DRAMsim3 reads them", OPTION_OUTPUT},
    {"dram-commands", "FILE", "save the SDRAM's commands, as DRAMsim3 writes them", OPTION_OUTPUT},
    {0},
};

struct traces {
    struct beat_trace beats;
    struct dram_trace dram;
};

static bool open_stream(const struct recording *recording, const char *name, FILE **stream,
                        struct error *error)
{
    const char *path = arguments_value(recording->arguments, name);
    struct output_file *file = path ? run_files_open(recording->files, path, error) : NULL;
    *stream = file ? file->stream : NULL;
    return !path || file || error_at(error, "--%s", name);
}

static bool open_traces(void *state, const struct recording *recording, struct error *error)
{
    struct traces *traces = state;
    struct system *system = recording->simulation->system;
    FILE *beats, *requests, *commands;
    if (!open_stream(recording, "beats", &beats, error) ||
        !open_stream(recording, "dram-requests", &requests, error) ||
        !open_stream(recording, "dram-commands", &commands, error))
        return false;
    if (beats)
        beat_trace_attach(&traces->beats, system, beats);
    if (requests || commands)
        dram_trace_attach(&traces->dram, system, requests, commands);
    return true;
}

static bool finish_traces(void *state, const struct recording *recording,
                          const struct run_result *result, struct error *error)
{
    (void)recording, (void)result, (void)error;
    struct traces *traces = state;
    dram_trace_finish(&traces->dram);
    return true;
}

const struct recorder trace_recorder = {
    .state_size = sizeof(struct traces),
    .open = open_traces,
    .finish = finish_traces,
};

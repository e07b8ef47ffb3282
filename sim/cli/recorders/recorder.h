/* A recorder is one kind of file that `run` can write, with its options. */
#pragma once

#include <jansson.h>

#include "sim/cli/command.h"
#include "sim/cli/recorders/run_files.h"
#include "sim/run/simulation.h"

struct recording {
    const struct arguments *arguments;
    struct simulation *simulation;
    struct run_files *files;
};

/* Each function gets the recorder's own state, zeroed at first. All but open() may be NULL. */
struct recorder {
    size_t state_size;
    /* Before the run, whether or not any of its options were given. */
    bool (*open)(void *state, const struct recording *recording, struct error *error);
    /* Before each slice of the run: the latest time to which that slice may go. */
    uint64_t (*pace)(void *state, const struct recording *recording);
    /* After the run, however it ended. */
    bool (*finish)(void *state, const struct recording *recording, const struct run_result *result,
                   struct error *error);
    /* Once the files are in place: adds keys to `json`, or prints lines if that is NULL. */
    void (*report)(void *state, json_t *json);
    void (*destroy)(void *state);
};

extern const struct option_spec trace_options[];
extern const struct recorder trace_recorder;

extern const struct option_spec dump_options[];
extern const struct recorder dump_recorder;

extern const struct option_spec wave_options[];
extern const struct recorder wave_recorder;

extern const struct option_spec image_options[];
extern const struct recorder image_recorder;

extern const struct option_spec timeline_options[];
extern const struct recorder timeline_recorder;

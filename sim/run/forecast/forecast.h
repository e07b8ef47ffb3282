/* The verdict for the long run: whether a scenario with a frame rate could go on for ever. */
#pragma once

#include "sim/run/result.h"

/* In the units of result_effort(): about a tenth of a second. */
#define FORECAST_LOOK_AHEAD 1500000

enum outlook {
    OUTLOOK_NONE, /* nothing has a frame rate, or the run was interrupted */
    OUTLOOK_KEEPS_UP,
    OUTLOOK_FALLS_BEHIND,
    OUTLOOK_FAILS, /* for another reason than its speed */
};

struct stage_rates {
    struct label name;
    bool has_device;
    double fps;
    double needed_mb_per_s;
    double available_mb_per_s; /* while it works, beside whatever else works then */
    double load;               /* needed over available */
};

/* A zeroed one says nothing. */
struct forecast {
    enum outlook outlook;
    struct drop drop;     /* the first. A stage may fall behind and never lose a byte */
    double drop_seconds;  /* the frames before it, over their rate */
    enum verdict verdict; /* with which a long enough run would end */
    bool is_extrapolated;
    uint64_t frames_simulated;
    struct stage_rates stages[SCENARIO_MASTERS_MAX]; /* those that have a rate to sustain */
    size_t stage_count;
    bool lacks_a_stage; /* one never worked, so it has no rates */
};

/*
 * `result` is the scenario's. The cost has a fixed bound, however far off the first drop is.
 * `look_ahead_effort` is FORECAST_LOOK_AHEAD, or 0 to go by the frames of `result` alone.
 */
bool forecast_make(const struct scenario *scenario, const struct run_result *result,
                   uint64_t look_ahead_effort, struct forecast *forecast, struct error *error);

/* The one with the highest load; NULL if there is none. */
const struct stage_rates *forecast_busiest_stage(const struct forecast *forecast);

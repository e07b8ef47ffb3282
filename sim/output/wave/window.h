/* The part of a run that goes into a waveform. */
#pragma once

#include "sim/core/check/failure.h"
#include "sim/core/kernel/kernel.h"
#include "sim/input/scenario/scenario.h"

#define WINDOW_NO_END  UINT64_MAX
#define WINDOW_NO_MARK UINT64_MAX

/* `to` is the first that is left out. */
struct span {
    uint64_t from, to;
};

/* It is open while the run is within both spans. */
struct wave_window {
    struct span time_ps;
    int channel;       /* or NO_CHANNEL, and then the beats do not count */
    struct span beats; /* of that channel, from 0 over all its transfers */
    uint64_t marked_beat;
};

static inline struct wave_window window_of_time(uint64_t from_ps, uint64_t to_ps)
{
    return (struct wave_window){{from_ps, to_ps}, NO_CHANNEL, {0, WINDOW_NO_END}, WINDOW_NO_MARK};
}

/* FROM..TO, FROM.., ..TO or FROM+LENGTH. */
bool window_parse_time(const char *text, struct wave_window *window, struct error *error);
/* The same, where TO is the last beat shown. */
bool window_parse_beats(const char *text, const struct job *job, struct wave_window *window,
                        struct error *error);
/*
 * Around the first beat that meets a trigger, such as address=A, tile-end=N or tile=2,line=31.
 * The golden model finds it, without a run. Of the jobs that have such a beat, the last is taken.
 */
bool window_parse_trigger(const char *text, const struct job *jobs, size_t job_count,
                          unsigned digic, struct wave_window *window, struct error *error);

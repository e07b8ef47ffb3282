/* The part of a run that goes into a waveform. */
#pragma once

#include "sim/kernel/kernel.h"
#include "sim/scenario/scenario.h"

#define WINDOW_NO_END        UINT64_MAX
#define WINDOW_NO_MARK       UINT64_MAX
#define TRIGGER_MARGIN_BEATS 256

struct wave_window {
    bool in_beats; /* of `channel`, counted from 0 over all its transfers; or in picoseconds */
    unsigned channel;
    uint64_t from, to; /* `to` is the first that is left out */
    uint64_t marked_beat;
};

static inline struct wave_window window_of_time(uint64_t from_ps, uint64_t to_ps)
{
    return (struct wave_window){.from = from_ps, .to = to_ps, .marked_beat = WINDOW_NO_MARK};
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

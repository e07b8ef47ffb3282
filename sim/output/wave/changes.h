/*
 * A waveform's signals, and their changes on the way to its file. Probes learn of a change before
 * or after its time, so changes wait here until they can be written in order.
 */
#pragma once

#include <stddef.h>

#include "sim/output/wave/change_queue.h"
#include "sim/output/wave/detail.h"
#include "sim/output/wave/writer.h"

struct traced_signal {
    uint64_t last_set; /* by changes_set() */
    uint64_t initial, value, written;
    unsigned bits;
    unsigned number_in_file;
    bool is_traced; /* at this waveform's detail */
    bool touched;
};

struct changes {
    struct wave_writer *writer;
    enum wave_detail detail;
    char scope[WAVE_NAME_BYTES]; /* of the last declaration, with a dot after each name */

    struct traced_signal *signals;
    unsigned *touched; /* the signals that change at the time being settled */
    size_t signal_count;
    unsigned signals_in_file;
    struct change_queue queue;
    size_t batch_end; /* the queue is sorted and written once it is this long */

    uint64_t settled_ps; /* nothing before this can change any more */
    uint64_t written_ps; /* the last time in the file */
    bool writing;
    bool full;      /* the file has reached its size */
    bool exhausted; /* the host ran out of memory */
};

struct signal_spec {
    const char *name;
    unsigned bits;
    enum wave_detail detail; /* with less, it is left out of the file and its changes are ignored */
    uint64_t initial;
};

/* Start from {writer, detail}. */
void changes_destroy(struct changes *changes);

/*
 * Gives the number of the first signal; the others follow it. Scopes and names are paths with dots,
 * and all that lies within one scope is declared together.
 */
unsigned changes_declare(struct changes *changes, const char *scope,
                         const struct signal_spec *specs, size_t count);
void changes_alias(struct changes *changes, const char *scope, const char *name, unsigned signal);

/* The slow half of changes_set(). */
void changes_set_anew(struct changes *changes, unsigned signal, uint64_t time_ps, uint64_t value);

/* For a signal whose changes are told in the order of time. At one time, the last one holds. */
static inline void changes_set(struct changes *changes, unsigned signal, uint64_t time_ps,
                               uint64_t value)
{
    if (changes->signals[signal].last_set != value)
        changes_set_anew(changes, signal, time_ps, value);
}

/*
 * In any order. At `to_ps`, which may be TIME_NEVER, the signal returns to its initial value unless
 * another pulse begins then.
 */
void changes_pulse(struct changes *changes, unsigned signal, uint64_t from_ps, uint64_t to_ps,
                   uint64_t value);

/* Begins the file at `time_ps`, with each signal's value then. */
void changes_start(struct changes *changes, uint64_t time_ps);
/* No more changes will come for times before this. They are written now or later. */
void changes_settle(struct changes *changes, uint64_t before_ps);
/* Writes all up to and including `time_ps`. The file ends with those values held for `hold_ps`. */
void changes_end(struct changes *changes, uint64_t time_ps, uint64_t hold_ps);

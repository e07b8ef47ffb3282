/* Offers each line of a log to the forms that can read it. */
#include "sim/tools/replay/log_reader.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/tools/replay/annotate.h"
#include "sim/tools/replay/calls.h"
#include "sim/tools/replay/forms/form.h"
#include "sim/tools/replay/log_clock.h"
#include "sim/tools/replay/pairing.h"

/* qemu_form may hold back an earlier line, so it sees each line first. */
static const struct log_form *const forms[] = {
    &qemu_form,   &register_access_form, &gdb_script_form, &edmaclog_form,
    &dm_spy_form, &activity_form,        &model_test_form,
};

struct reader_state {
    struct tracker tracker;
    void *form_states[COUNT_OF(forms)];
    struct wrapping_timer timer;
    bool annotated_any;
};

static bool is_stopped(const struct log_reading *reading)
{
    return reading->stop && *reading->stop;
}

static bool read_lines(struct reader_state *state, struct text_reader *reader,
                       const struct log_reading *reading, struct error *error)
{
    struct tracker *tracker = &state->tracker;
    struct text_line line;
    enum text_status status = TEXT_END;
    while (!tracker->log->failed && !is_stopped(reading) &&
           (status = text_reader_next(reader, &line, error)) == TEXT_LINE) {
        tracker->line = line.number;
        tracker->time_us = log_clock_read(&state->timer, line.text);
        for (size_t i = 0; i < COUNT_OF(forms); i++)
            forms[i]->read(state->form_states[i], tracker, &line);
        if (reading->annotated)
            state->annotated_any |= annotate_line(reading->annotated, tracker, &line);
    }
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (forms[i]->finish)
            forms[i]->finish(state->form_states[i], tracker);
    calls_finish(tracker);

    if (tracker->log->failed)
        *error = tracker->log->error;
    /* The signal that stops us may also break a read. */
    return !tracker->log->failed && (status != TEXT_ERROR || is_stopped(reading));
}

static bool refuse_empty(const struct transfer_log *log, uint64_t lines, struct error *error)
{
    if (log->sample_count > 0)
        return error_set(error,
                         "%s: no channel runs in any of its %" PRIu64 " samples. Log again while "
                         "the camera is busy, or with a shorter interval",
                         log->name, log->sample_count);
    for (size_t i = 0; i < log->warnings.count; i++)
        if (strcmp(log->warnings.items[i].code, "unknown-registers") == 0)
            return error_set(error, "%s: %s", log->name, log->warnings.items[i].message);
    error_format(error, "%s: no transfer starts in its %" PRIu64 " line%s. Looked for lines like:",
                 log->name, lines, lines == 1 ? "" : "s");
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        size_t length = strlen(error->message);
        snprintf(error->message + length, sizeof(error->message) - length, "\n  %-30s%s",
                 forms[i]->producer, forms[i]->sample);
    }
    size_t length = strlen(error->message);
    if (log->warnings.count > 0)
        snprintf(error->message + length, sizeof(error->message) - length, "\nNote that %s",
                 log->warnings.items[0].message);
    return false;
}

bool log_read(struct transfer_log *log, struct text_reader *reader,
              const struct log_reading *reading, struct error *error)
{
    *log = (struct transfer_log){.camera = *reading->camera};
    log->name = strdup(text_reader_name(reader));
    struct reader_state state = {0};
    tracker_init(&state.tracker, log);
    bool ok = log->name;
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (forms[i]->state_size > 0)
            ok &= (state.form_states[i] = calloc(1, forms[i]->state_size)) != NULL;

    ok = ok ? read_lines(&state, reader, reading, error) : error_set(error, "out of memory");
    if (ok && log->count == 0 && !state.annotated_any && !is_stopped(reading))
        ok = refuse_empty(log, state.tracker.line, error);

    for (size_t i = 0; i < COUNT_OF(forms); i++)
        free(state.form_states[i]);
    transfer_log_sort(log);
    pairing_find(log);
    return ok;
}

/* A form of log: one producer's lines. Every form sees every line, so a log may mix them. */
#pragma once

#include "sim/base/text/text_reader.h"
#include "sim/tools/replay/tracker.h"

struct log_form {
    const char *producer;
    const char *sample; /* a typical line, for the message that says what was looked for */
    size_t state_size;  /* zeroed before the first line */
    /* Tells the tracker what the line says, if it is one of this form's. */
    void (*read)(void *state, struct tracker *tracker, const struct text_line *line);
    /* After the last line; may be NULL. */
    void (*finish)(void *state, struct tracker *tracker);
};

extern const struct log_form qemu_form;
extern const struct log_form register_access_form;
extern const struct log_form gdb_script_form;
extern const struct log_form edmaclog_form;
extern const struct log_form dm_spy_form;
extern const struct log_form activity_form;
extern const struct log_form model_test_form;

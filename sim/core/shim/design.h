/*
 * A design is a user's own channel. It is compiled from plugin/ while edmacsim runs, into a shared
 * library that has its own copy of Verilator's runtime and exports one table of functions.
 */
#pragma once

#include "sim/core/shim/ports.h"

#define DESIGN_FUNCTIONS_SYMBOL "edmacsim_design"

/* One instance of a design. */
struct design_model;

/* How a design's words reach the user. Any thread may call these. */
struct design_console {
    /* Puts the user's names for the source files into the text. The result is from malloc(). */
    char *(*name_files)(const struct design_console *console, const char *text);
    void (*print)(const char *text);
};

struct design_functions {
    /* Gives each variable a random value, then resets the model. NULL if out of memory. */
    struct design_model *(*create)(const struct design_console *console, bool digic5, uint64_t seed,
                                   struct rtl_outputs *outputs);
    void (*destroy)(struct design_model *model);

    /*
     * One rising edge. `before` gets the outputs once the new inputs have settled, with the clock
     * low. False if the model has halted.
     */
    bool (*clock)(struct design_model *model, uint64_t time_ps, const struct rtl_inputs *inputs,
                  struct rtl_outputs *before, struct rtl_outputs *after);
    /* Why it has halted, such as a failed assertion; NULL if it has not. */
    const char *(*halt_reason)(const struct design_model *model);

    /* Both give VCD text that lasts until the next call, or NULL if out of memory. */
    const char *(*trace_header)(struct design_model *model);
    const char *(*trace_changes)(struct design_model *model, const struct rtl_inputs *inputs);
};

struct design {
    const struct design_functions *functions;
    const struct design_console *console;
    uint64_t patience_clocks; /* the longest that it may go without offering a beat */
    const char *top;          /* the module's name */
    const char *options;      /* those that chose it, for a shell, each after a space */
    const char *digest;       /* of its sources and options, but not of their paths or the tools */
};

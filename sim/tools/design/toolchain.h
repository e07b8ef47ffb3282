/* Verilator and the C++ compiler: finding them, and running them without a shell. */
#pragma once

#include <sys/types.h>

#include "sim/tools/design/scratch.h"
#include "sim/tools/design/words.h"

struct toolchain {
    struct path verilator;
    struct words compiler; /* its path, and any more words of $CXX */
};

/* Destroy it even if this fails. */
bool toolchain_find(struct toolchain *tools, struct error *error);
void toolchain_destroy(struct toolchain *tools);

enum tool_outcome {
    TOOL_SUCCEEDED,
    TOOL_FAILED,
    TOOL_INTERRUPTED, /* a signal broke the wait, and the tool has been stopped */
};

/*
 * Starts the command in `folder`. What it prints goes to the file `log` there, but with
 * `only_errors` its standard output is dropped. 0 on failure.
 */
pid_t tool_start(const struct words *command, const char *folder, const char *log, bool only_errors,
                 struct error *error);
enum tool_outcome tool_wait(pid_t tool);
/* Ends it, with all that it has started. */
void tool_stop(pid_t tool);

/* One line of progress on standard error, if that is a terminal and the work takes a while. */
#pragma once

#include <stdbool.h>

struct progress {
    const char *doing;
    bool on_terminal, shown;
    double started_s, due_s;
};

void progress_start(struct progress *progress, const char *doing);
void progress_update(struct progress *progress, double fraction);
void progress_end(struct progress *progress);

/* When each channel of a log was active, as SVG. Its size does not grow with the log. */
#pragma once

#include <stdio.h>

#include "sim/tools/replay/groups.h"

/* Refuses a log in which no transfer has a time. */
bool log_timeline_check(const struct transfer_log *log, struct error *error);
/* For a judged log that passed the check. False if out of memory. */
bool log_timeline_write(FILE *stream, const struct transfer_log *log,
                        const struct transfer_groups *groups);

/* A judged log, as text or as JSON. Each writes a transfer at a time, and gives the number of
 * warnings. */
#pragma once

#include <stdio.h>

#include "sim/tools/replay/findings.h"

/* Escapes for a terminal, or all "". */
struct report_colours {
    const char *plain, *good, *warning, *bad;
};

size_t replay_report_text(FILE *stream, const struct transfer_log *log,
                          const struct log_tally *tally, const struct report_colours *colours);
size_t replay_report_json(FILE *stream, const struct transfer_log *log,
                          const struct log_tally *tally);

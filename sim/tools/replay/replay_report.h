/* A judged log, as text or as JSON. Each writes a transfer at a time, and counts the warnings. */
#pragma once

#include <stdio.h>

#include "sim/tools/replay/findings.h"
#include "sim/tools/replay/groups.h"

struct replay_report {
    const struct transfer_log *log;
    struct log_tally tally;
    struct transfer_groups groups;
};

/* Escapes for a terminal, or all "". */
struct report_colours {
    const char *plain, *good, *warning, *bad;
};

enum listing {
    LISTING_BY_LENGTH, /* groups for a long log that repeats itself, and otherwise transfers */
    LISTING_TRANSFERS,
    LISTING_GROUPS,
};

size_t replay_report_text(FILE *stream, const struct replay_report *report, enum listing listing,
                          const struct report_colours *colours);
size_t replay_report_json(FILE *stream, const struct replay_report *report);

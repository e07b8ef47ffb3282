/* A log of any form, read line by line. Memory grows with its transfers, and not with its lines. */
#pragma once

#include <stdatomic.h>
#include <stdio.h>

#include "sim/base/text/text_reader.h"
#include "sim/tools/replay/transfer_log.h"

struct log_reading {
    const struct camera *camera;
    FILE *annotated;        /* gets the log with comments; may be NULL */
    const atomic_int *stop; /* reading ends once it is not 0; may be NULL */
};

/*
 * Leaves the transfers sorted and paired, but not judged. A log with nothing to replay or annotate
 * is refused. `log` is destroyed even if this fails.
 */
bool log_read(struct transfer_log *log, struct text_reader *reader,
              const struct log_reading *reading, struct error *error);

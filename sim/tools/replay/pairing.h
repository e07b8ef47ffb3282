/* Which read and write channels of a log share a stream, on the connections that pass data through.
 */
#pragma once

#include "sim/tools/replay/transfer_log.h"

/* The log is sorted. Also picks flags for the transfers whose own were not logged. */
void pairing_find(struct transfer_log *log);

/* The partner, if the log shows the sizes of both and they have only each other; else NULL. */
const struct logged_transfer *pairing_sole_partner(const struct logged_transfer *transfer);
uint64_t pairing_words(const struct transfer *transfer, unsigned digic);

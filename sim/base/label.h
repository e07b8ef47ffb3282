/* Short names of masters and times, for messages. */
#pragma once

#include <stdint.h>

#include "models/peers/peer_kind.h"

struct label {
    char text[48];
};

/* "write channel 17" */
struct label channel_label(unsigned channel);
/* "41.25 us" */
struct label time_label(uint64_t time_ps);
/* "xdmac 2", or "zebra" for a kind that has one peer. */
struct label peer_label(const struct peer_kind *kind, unsigned number);

/* What qemu-eos says of each transfer, told to the tracker. The camera has each channel. */
#pragma once

#include "sim/tools/replay/tracker.h"

struct announcement {
    uint64_t line;
    unsigned channel;
    int connection; /* or ROUTE_NONE */
    uint32_t address, flags;
    struct logged_geometry geometry;
    unsigned known;
};

void emulator_announce(struct tracker *tracker, const struct announcement *announcement);
/* A write channel's data has not come, so it will be announced again. */
void emulator_put_off(struct tracker *tracker, unsigned channel);

struct completion {
    unsigned channel;
    uint64_t bytes;
    uint32_t start, end;
    bool end_may_be_cut;
};

void emulator_complete(struct tracker *tracker, const struct completion *completion);

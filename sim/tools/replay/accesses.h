/* What accesses to registers say, told to the tracker. They may be to any address. */
#pragma once

#include "sim/tools/replay/tracker.h"

void accesses_write(struct tracker *tracker, uint32_t address, uint32_t value);
void accesses_read(struct tracker *tracker, uint32_t address, uint32_t value, bool may_be_cut);
/* A write whose value the log does not give. */
void accesses_forget(struct tracker *tracker, uint32_t address);

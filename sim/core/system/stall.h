/* Explains a system that came to rest before its work was done. */
#pragma once

#include "sim/core/system/channel.h"

/* If a channel is still busy, records a failure that says who waits for whom. */
void stall_diagnose(struct channel *const channels[EDMAC_CHANNELS], uint64_t time_ps,
                    struct failure *failure);

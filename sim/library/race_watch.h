/* Warns when firmware starts a transfer on memory that a running one uses. */
#pragma once

#include "sim/base/warnings.h"
#include "sim/core/system/system.h"

/* Each is for just after the start. */
void races_note_channel_start(const struct system *system, const struct channel *started,
                              struct warnings *warnings);
void races_note_peer_start(const struct system *system, const struct peer *started,
                           struct warnings *warnings);

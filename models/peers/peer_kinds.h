/* The table of peers. A new one is a file in this folder and a line in peer_kinds.c. */
#pragma once

#include "models/peers/peer_kind.h"

/* Ends with NULL. */
extern const struct peer_kind *const peer_kinds[];

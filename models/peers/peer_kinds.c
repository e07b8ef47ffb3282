/* The table of every kind of peer. */
#include "models/peers/peer_kinds.h"

extern const struct peer_kind xdmac_kind, fdma_kind, zebra_kind;

const struct peer_kind *const peer_kinds[] = {&xdmac_kind, &fdma_kind, &zebra_kind, NULL};

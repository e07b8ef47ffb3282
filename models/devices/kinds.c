#include "models/devices/kinds.h"

extern const struct stream_kind sensor_kind, producer_kind, card_kind, display_kind, consumer_kind;
extern const struct master_kind xdmac_kind, fdma_kind, zebra_kind;

const struct stream_kind *const stream_kinds[] = {
    &sensor_kind, &producer_kind, &card_kind, &display_kind, &consumer_kind, NULL,
};
const struct master_kind *const master_kinds[] = {&xdmac_kind, &fdma_kind, &zebra_kind, NULL};

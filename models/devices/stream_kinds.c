/* The table of every kind of device. */
#include "models/devices/stream_kinds.h"

extern const struct stream_kind sensor_kind, producer_kind, card_kind, display_kind, consumer_kind;

const struct stream_kind *const stream_kinds[] = {
    &sensor_kind, &producer_kind, &card_kind, &display_kind, &consumer_kind, NULL,
};

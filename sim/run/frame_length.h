/* Fails a transfer that is longer or shorter than the frame of a source with a size of its own. */
#pragma once

#include "models/devices/paced_device.h"
#include "sim/core/system/channel.h"

/* Call it once the channel has started, and again at the time that it gives, unless TIME_NEVER. */
uint64_t frame_length_check(const struct channel *channel, const struct paced_device *device,
                            const char *device_name);

/* The table of devices. A new one is a file in this folder and a line in kinds.c. */
#pragma once

#include "models/devices/master_device.h"
#include "models/devices/stream_device.h"

/* Both end with NULL. */
extern const struct stream_kind *const stream_kinds[];
extern const struct master_kind *const master_kinds[];

/* The table of devices. A new one is a file in this folder and a line in stream_kinds.c. */
#pragma once

#include "models/devices/stream_device.h"

/* Ends with NULL. */
extern const struct stream_kind *const stream_kinds[];

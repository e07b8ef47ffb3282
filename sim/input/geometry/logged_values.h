/* The address, flags and direction that pasted lines of a log give beside a geometry. */
#pragma once

#include "sim/input/geometry/reading.h"

/* In each, `geometry` is where the geometry starts within `text`. */

/* From the "SetEDmac(17, 0x11000000, 0x1a2b3c, 0x40001000)" before it. */
void logged_values_of_call(const char *text, const char *geometry,
                           struct geometry_reading *reading);
/* From edmaclog's "chan: 11" before it, and that channel's SetAddr. */
void logged_values_of_edmaclog(const char *text, const char *geometry,
                               struct geometry_reading *reading);
/* From what follows qemu-eos's "Starting transfer ". */
void logged_values_of_start(const char *start, struct geometry_reading *reading);
/* From the "flags=0x40001000" that ends that line. */
void logged_values_of_flags(const char *flags, struct geometry_reading *reading);
/* From a line of dm-spy or of the activity log. `flags` is its ", flags 40001000", or NULL. */
void logged_values_of_hook(const char *text, const char *flags, struct geometry_reading *reading);

/* Magic Lantern's screen for one EDMAC channel, as people type it off the camera. */
#pragma once

#include "sim/input/geometry/reading.h"

/* Whether a line starts with "Size A", "Size B" or "Size N", and a colon. */
bool is_channel_screen(const char *text);
bool channel_screen_parse(const char *text, struct geometry_reading *reading, struct error *error);

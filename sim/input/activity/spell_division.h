/* The transfers that a busy spell shows. */
#pragma once

#include "sim/input/activity/busy_spell.h"

/* It has a sample. False if the sink refuses a sighting, or if out of memory. */
bool spell_divide(const struct busy_spell *spell, const struct camera *camera,
                  const struct sighting_sink *sink);

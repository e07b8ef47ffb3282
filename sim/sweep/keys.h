/* What a sweep can vary: all that scenario_set() takes, and short names for every channel. */
#pragma once

#include "sim/profile/keys.h"
#include "sim/scenario/scenario.h"

/* Not set on a scenario: each of its values gives a scenario of its own. */
#define SWEEP_CAMERA_KEY "camera"

bool sweep_key_set(struct scenario *scenario, const char *key, const char *value,
                   struct error *error);

/* Whether it replaces what other keys adjust, as `part` does a timing, and so is set first. */
bool sweep_key_goes_first(const char *key);

/* Marks the values of the profile that it sets. */
void sweep_key_mark(const char *key, bool varied[PROFILE_KEY_COUNT]);

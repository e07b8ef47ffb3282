/* What a sweep can vary: all that scenario_set() takes, and short names for every channel. */
#pragma once

#include "sim/input/profile/profile_keys.h"
#include "sim/input/scenario/scenario.h"

/* Not set on a scenario: each of its values gives a scenario of its own. */
#define SWEEP_CAMERA_KEY "camera"

bool sweep_key_set(struct scenario *scenario, const char *key, const char *value,
                   struct error *error);

/* The order in which keys are set, so that the narrower key wins wherever it was typed. */
enum sweep_stage {
    STAGE_REPLACE, /* what other keys adjust, as `part` does a timing */
    STAGE_ADJUST,
    STAGE_ONE_SIDE, /* the mode of one side, after that of both */
    STAGE_COUNT,
};

enum sweep_stage sweep_key_stage(const char *key);

/* Marks the values of the profile that it sets. */
void sweep_key_mark(const char *key, bool varied[PROFILE_KEY_COUNT]);

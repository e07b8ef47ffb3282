/* What a sweep can vary: all that scenario_set() takes, and short names for every channel. */
#pragma once

#include "sim/input/profile/profile_keys.h"
#include "sim/input/scenario/scenario.h"

/* Not set on a scenario: each of its values gives a scenario of its own. */
#define SWEEP_CAMERA_KEY "camera"

enum side {
    SIDE_BOTH,
    SIDE_READ,
    SIDE_WRITE,
};

bool side_has(enum side side, unsigned channel);
/* For a short key that sets one key on all the channels of a side, gives that key; else NULL. */
const char *sweep_key_on_channels(const char *key, enum side *side);

/* Put before a name, so that it is not taken for a key. */
#define SWEEP_NAME_PREFIX "define."

/* The name in a geometry that `key` stands for; NULL if it is one of the sweep's own keys. */
const char *sweep_key_name(const char *key);
/* Says that it is neither a key, nor one of these names. */
bool sweep_key_refuse(const char *key, const struct definitions *names, struct error *error);

/* After setting a name, have the scenario read its geometries again. */
bool sweep_key_set(struct scenario *scenario, const char *key, const char *value,
                   struct error *error);

/* The order in which keys are set, so that the narrower key wins wherever it was typed. */
enum sweep_stage {
    STAGE_NAME,
    STAGE_REPLACE, /* what other keys adjust, as `part` does a timing */
    STAGE_ADJUST,
    STAGE_ONE_SIDE, /* the mode of one side, after that of both */
    STAGE_COUNT,
};

enum sweep_stage sweep_key_stage(const char *key);

/* Marks the values of the profile that it sets. */
void sweep_key_mark(const char *key, bool varied[PROFILE_KEY_COUNT]);

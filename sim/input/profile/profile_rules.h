/* The rules that join several keys of a profile. */
#pragma once

#include "models/camera.h"
#include "sim/base/error.h"

#define RULE_KEYS_MAX 3

/* On failure, `keys` names the keys of the broken rule, and then holds NULL. */
bool profile_check_rules(const struct camera *camera, const char *keys[RULE_KEYS_MAX],
                         struct error *error);

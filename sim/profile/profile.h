/* Camera profiles: built in or from a file, checked, and changed one value at a time. */
#pragma once

#include "models/camera.h"
#include "sim/support/error.h"

#define PROFILE_DEFAULT "5d3"

/* A built-in name in any letter case, or else the path of a file. */
bool profile_load(const char *name_or_path, struct camera *camera, struct error *error);

/* Keys are spelled as in a profile. Call profile_validate() after the last change. */
bool profile_has_key(const char *key);
bool profile_set(struct camera *camera, const char *key, const char *value, struct error *error);
bool profile_validate(const struct camera *camera, struct error *error);

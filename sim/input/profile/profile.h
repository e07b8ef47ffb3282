/* Camera profiles: built in or from a file, checked, and changed one value at a time. */
#pragma once

#include "models/camera.h"
#include "sim/base/error.h"
#include "sim/input/profile/profile_keys.h"

#define PROFILE_DEFAULT "5d3"
/* Goes up when a file would mean something else to an older program. */
#define PROFILE_FORMAT 1
/* Not a value of its own: it names a built-in part, and sets every key that is `of_part`. */
#define PROFILE_PART_KEY "part"

/* A built-in name in any letter case, or else the path of a file. */
bool profile_load(const char *name_or_path, struct camera *camera, struct error *error);

/* Keys are spelled as in a profile. Call profile_validate() after the last change. */
bool profile_has_key(const char *key);
bool profile_set(struct camera *camera, const char *key, const char *value, struct error *error);
bool profile_validate(const struct camera *camera, struct error *error);

struct profile_origin {
    unsigned line;    /* 0 while the key has no value */
    const char *text; /* of the built-in file with that line; NULL for the user's file */
};

/* A camera, and where each of its values comes from, in the order of profile_keys. */
struct profile {
    struct camera camera;
    struct profile_origin origins[PROFILE_KEY_COUNT];
};

bool profile_read(const char *name_or_path, struct profile *profile, struct error *error);

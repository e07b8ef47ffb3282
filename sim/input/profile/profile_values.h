/* What the files of a profile give: a camera, and the place of each of its values. */
#pragma once

#include "models/camera.h"
#include "sim/input/profile/profile_keys.h"

#define PROFILE_DEFAULT "5d3"
/* Goes up when a file would mean something else to an older program. */
#define PROFILE_FORMAT 1

struct profile_origin {
    unsigned line;    /* 0 if no file gives the key */
    const char *text; /* of the built-in file with that line; NULL for the user's file */
};

/* A camera, and where each of its values comes from, in the order of profile_keys. */
struct profile {
    struct camera camera;
    struct profile_origin origins[PROFILE_KEY_COUNT];
};

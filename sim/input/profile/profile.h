/* Camera profiles: built in or from a file, checked, and changed one value at a time. */
#pragma once

#include "sim/base/embedded.h"
#include "sim/base/error.h"
#include "sim/input/profile/profile_values.h"

/* A built-in name as camera_names.h reads it, or else the path of a file. */
bool profile_load(const char *name_or_path, struct camera *camera, struct error *error);
/* The same, where the name would mean the file `path`; NULL if it can mean no file. */
bool profile_load_from(const char *name, const char *path, struct camera *camera,
                       struct error *error);

/* Refuses a camera that no system can be made of, with the reason and the way out. */
bool profile_check_simulated(const struct camera *camera, struct error *error);
/* The camera itself, or else one that is simulated and is assumed to move the same bytes. */
bool profile_stand_in(const struct camera *camera, struct camera *stand_in, struct error *error);

/* Keys are spelled as in a profile. Call profile_validate() after the last change. */
bool profile_has_key(const char *key);
bool profile_set(struct camera *camera, const char *key, const char *value, struct error *error);
/* For a camera that is to be simulated. */
bool profile_validate(const struct camera *camera, struct error *error);

bool profile_read(const char *name_or_path, struct profile *profile, struct error *error);
bool profile_read_builtin(const struct embedded_file *file, struct profile *profile,
                          struct error *error);

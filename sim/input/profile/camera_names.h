/* The names that people type for the built-in cameras: "5D Mark III", "Canon EOS M", "T2i". */
#pragma once

#include "sim/base/error.h"
#include "sim/input/profile/builtin.h"

/* In [profile] of a built-in camera: more names for it, with commas between them. */
#define OTHER_NAMES_KEY "other_names"

/*
 * The built-in camera or alternative profile, or NULL. `path` is the file that the name could mean
 * instead, or NULL. If that file exists, it wins over any name that is newer than release 0.1.0.
 */
const struct embedded_file *camera_named(const char *name, const char *path);

/* Gives false, and says which known name is nearest. `fault` is such as "is not built in". */
bool camera_refuse_name(const char *name, const char *fault, struct error *error);
/* Says so if the user's `name` means a built-in profile, though there is a file at `path`. */
void camera_remark_hidden_file(const char *name, const char *path);

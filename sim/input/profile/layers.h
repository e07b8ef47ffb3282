/* Lays the files of a profile over each other: its base, its fits, its part, its own keys. */
#pragma once

#include "sim/base/embedded.h"
#include "sim/input/profile/profile_values.h"

/* These check each value alone. profile_complete() checks that they go together. */
bool profile_apply_file(struct profile *profile, const char *path, struct error *error);
bool profile_apply_builtin(struct profile *profile, const struct embedded_file *file,
                           struct error *error);

/* Gives the camera the timing of the fit whose number, from 1, is in `text`. */
bool profile_choose_fit(struct camera *camera, uint32_t fit_count, const char *text,
                        struct error *error);
bool profile_refuse_unknown_key(const char *name, struct error *error);

/* Fills in what the files of a profile left out, and checks that its values go together. */
#pragma once

#include "sim/input/profile/profile_values.h"

/* `name` is the file that errors name. */
bool profile_complete(struct profile *profile, const char *name, struct error *error);

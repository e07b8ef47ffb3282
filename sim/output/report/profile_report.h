/* A profile as a whole file to edit, and as JSON. */
#pragma once

#include <jansson.h>
#include <stdio.h>

#include "sim/input/profile/profile.h"

/* It names no base and no part, so it means the same whatever is built in. */
void profile_write(const struct profile *profile, FILE *stream);
/* Each key with its `value`, `unit`, `source` and `note`. */
json_t *profile_json(const struct profile *profile);
/* One value, as a number unless it is a name. */
json_t *profile_value_json(const struct profile_key *key, const struct camera *camera);

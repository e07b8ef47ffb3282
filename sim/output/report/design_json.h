/* The key "rtl" of a report or a shard, which says that it is about a user's design, and which. */
#pragma once

#include <jansson.h>

#include "sim/core/shim/design.h"

/* Both do nothing for the built-in RTL. */
void design_json_add(json_t *object, const struct design *design);
void design_json_copy(json_t *object, const json_t *from);

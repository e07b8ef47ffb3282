/* The fields that some generations have beyond the eleven. Nobody knows what they do. */
#pragma once

#include <stdint.h>

#include "sim/base/error.h"

/* Whether any generation has such a field. Letter case is ignored. */
bool extra_field_named(const char *name);
/* Accepts only 0, and only on a generation that has the field. */
bool extra_field_check(const char *name, int64_t value, unsigned digic, struct error *error);

/* Which numbers a key of a sweep takes. */
#pragma once

#include "sim/tools/sweep/range.h"

/* Whole numbers, for a name in a geometry. */
enum number_kind key_numbers(const char *key);

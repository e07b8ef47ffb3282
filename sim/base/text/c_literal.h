/* A whole number as C writes it: decimal, hex or binary, with a suffix such as U or LL. */
#pragma once

#include "sim/base/error.h"
#include "sim/base/text/c_value.h"

/* Moves `*cursor` just past it. `is_wide` stands for a suffix LL. */
bool c_literal_read(const char **cursor, bool is_wide, struct c_value *value, struct error *error);
/* Gives false, and says why the text at `word` is no number. */
bool c_literal_refuse(const char *word, struct error *error);

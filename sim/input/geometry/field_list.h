/* Fields by name: "xb=720,yb=479", a C initialiser, or C assignments. */
#pragma once

#include "sim/input/geometry/fields.h"

/* `text` comes from expression_prepare(). Fields that it does not name are 0. */
bool field_list_parse(const char *text, unsigned digic, struct field_values *values,
                      struct error *error);

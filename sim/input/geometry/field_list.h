/* Fields by name: "xb=720,yb=479", one C initialiser, or C assignments to one struct. */
#pragma once

#include "sim/input/geometry/reading.h"

/* `text` comes from expression_prepare(). Fields that it does not name are 0. */
bool field_list_parse(const char *text, struct geometry_reading *reading, struct error *error);

/* Finds a field in any letter case. `field` is FIELD_COUNT for one of extra_fields.h. */
bool field_find(const char *name, enum field *field);
/* Gives false, and a message with the nearest name. */
bool field_refuse_name(const char *name, struct error *error);

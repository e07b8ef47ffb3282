/* From a chosen struct to the fields of a geometry, and what its call says. */
#pragma once

#include "sim/input/geometry/c/choice.h"

/* Fills program->reading. */
bool c_read_struct(struct c_program *program, const struct c_choice *choice, struct error *error);

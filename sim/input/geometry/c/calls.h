/* What SetEDmac(channel, address, info, flags) says about a transfer. */
#pragma once

#include "sim/input/geometry/c/choice.h"

/* Fills program->reading->pasted with the values that are known, and that all the calls share. */
void c_read_calls(struct c_program *program, const struct c_choice *choice);

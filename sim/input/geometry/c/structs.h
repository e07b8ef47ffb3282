/* Which structs of a program are geometries. */
#pragma once

#include "sim/input/geometry/c/program.h"

/* Fills program->structs, in the order of the text. */
void c_structs_find(struct c_program *program);

/* A geometry from C that writes the registers: EngDrvOut(A, V), MEM(A) = V and the like. */
#pragma once

#include "sim/input/geometry/c/program.h"

/* The first write of a register on this line, or on any line for 0; NULL if there is none. */
const struct c_event *c_register_write_on(const struct c_program *program, unsigned line);
/* Fills program->reading. Unless it is NULL, `picked` settles the channel and the function. */
bool c_read_registers(struct c_program *program, const struct c_event *picked, struct error *error);
/* For a program whose geometry comes from a struct. */
void c_remark_on_registers(struct c_program *program);

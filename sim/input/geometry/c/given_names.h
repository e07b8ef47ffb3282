/* -D gives a name one value, which may be too few for what the text does with it. */
#pragma once

#include "sim/input/geometry/c/program.h"

void c_note_given_use(struct c_program *program, const char *name, const struct c_symbol *symbol,
                      const char *path, size_t at);
/* For the uses so far. */
void c_remark_on_given_names(struct c_program *program);

/* The preprocessor's lines. An #if that cannot be decided keeps all its arms, as branches. */
#pragma once

#include "sim/input/geometry/c/program.h"

/* Makes the program's tokens from those of the text. */
void c_preprocess(struct c_program *program, const struct c_tokens *text);

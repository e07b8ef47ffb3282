/* What a diff, a mail or a listing puts before each line of code. */
#pragma once

#include "sim/input/geometry/c/program.h"

/* Read as C, a line that a diff removes would still count, and "+#if" would be no directive. */
void c_refuse_margins(struct c_program *program, const struct c_tokens *text);

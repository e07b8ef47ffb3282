/* C text to tokens. */
#pragma once

#include "sim/input/geometry/c/program.h"

/* `text` has been through unicode_clean(), and is changed. */
struct c_tokens c_lex(struct c_program *program, char *text);
/* Ends the program's tokens, and gives each opening bracket its partner. */
void c_pair_brackets(struct c_program *program);

/* Which of a program's structs is meant, and by which call of SetEDmac(). */
#pragma once

#include "sim/input/geometry/c/values.h"

struct c_choice {
    const struct c_struct *geometry;
    unsigned call_line; /* 0 for all of its calls */
};

/* 0 unless the selector is a line's number. */
unsigned c_selected_line(const char *selector);
/* `selector` is a name, a line or NULL. If it does not settle the matter, the error lists them. */
bool c_choose(struct c_program *program, const char *file, const char *selector,
              struct c_choice *choice, struct error *error);
/* The next of the chosen calls after `call`, or the first for NULL. */
struct c_event *c_choice_next_call(struct c_program *program, const struct c_choice *choice,
                                   const struct c_event *call);

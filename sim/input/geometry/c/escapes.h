/* The ways in which a name may change without an assignment to it, as a program is scanned. */
#pragma once

#include "sim/input/geometry/c/scan.h"

#define C_NO_CALL SIZE_MAX

/* Where an expression stands. */
struct c_context {
    struct c_scope scope;
    size_t callee; /* the place of the name of the function that gets it, or C_NO_CALL */
    unsigned argument;
};

/* Whether the '&' or '*' at `at` has no operand on its left. */
bool c_is_unary(struct c_program *program, size_t at);

/* For a name that is not assigned to. `event` has its symbol and its target. */
void c_note_mention(struct c_program *program, struct c_event event, struct c_context context);
/* For one that is all of an argument. */
void c_note_argument(struct c_program *program, struct c_event event, bool is_address,
                     struct c_context context);
/* For the name of a macro that could not be expanded. */
void c_note_hidden_changes(struct c_program *program, size_t at);

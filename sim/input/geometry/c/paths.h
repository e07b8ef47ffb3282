/*
 * A path is what follows a symbol's name in a target: "[1].xb", with dots for arrows. A part that
 * is not known starts with '?', as in "[?i]".
 */
#pragma once

#include "sim/input/geometry/c/program.h"

const char *c_path_of_target(struct c_program *program, struct c_range target);
const char *c_path_of_event(struct c_program *program, struct c_event *event);

struct c_meeting {
    bool is_possible; /* the two may name one thing, or one may lie within the other */
    bool is_sure;
    const char *first_rest, *second_rest; /* one of them is empty */
};

struct c_meeting c_paths_meet(struct c_program *program, const char *first, const char *second);
/* The declaration of what a path names, if the text has it; else NULL. */
const struct c_symbol *c_path_member(struct c_program *program, const struct c_symbol *symbol,
                                     const char *path);

/* The values of a program's expressions. A name without a sure value is noted as missing. */
#pragma once

#include "sim/input/geometry/c/program.h"

/* The place from which an expression sees the program, and how deeply it is nested in others. */
struct c_view {
    size_t at;
    unsigned depth;
};

bool c_evaluate(struct c_program *program, struct c_range range, struct c_view view,
                struct c_value *value, struct error *error);
/* For a value that may stay unknown, which gives false. No name is noted as missing. */
bool c_evaluate_optional(struct c_program *program, struct c_range range, struct c_view view,
                         struct c_value *value);
/* The same, but none is noted as found either. */
bool c_evaluate_quietly(struct c_program *program, struct c_range range, size_t at,
                        int64_t *number);

/* Whether the event has surely happened when the code at `use` runs. */
bool c_event_reaches(const struct c_event *event, size_t use);

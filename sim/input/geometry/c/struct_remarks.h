/* What is left to say about a struct once its fields have been read. */
#pragma once

#include "sim/input/geometry/c/values.h"

struct c_struct_reader {
    struct c_program *program;
    const struct c_struct *geometry;
    const struct c_event *call, *last_call; /* of SetEDmac(); or NULL */
    size_t use;                             /* where the fields are looked at */
    bool is_one_call;                       /* the user picked it */

    const struct c_event *first_counted; /* of the assignments that gave the fields; or NULL */
    size_t last_counted;
    const char *unset; /* a field that nothing sets, or NULL */
};

void c_remark_on_struct(const struct c_struct_reader *reader);

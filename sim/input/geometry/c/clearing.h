/* memset(&info, 0, sizeof(info)), and the like. */
#pragma once

#include "sim/input/geometry/c/program.h"

/* Whether the call sets all of its first argument to 0. That is the target of `argument`. */
bool c_clears(struct c_program *program, size_t callee, const struct c_event *argument,
              bool is_address);

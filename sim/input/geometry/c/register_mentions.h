/* The addresses of a channel's registers, where they stand outside the writes that are known. */
#pragma once

#include "sim/input/geometry/c/program.h"

/* `base` is the address of the channel. */
void c_remark_on_register_mentions(struct c_program *program, uint32_t base);

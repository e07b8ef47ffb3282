/* Warnings about masters that use the same memory at times which nothing keeps apart. */
#pragma once

#include "sim/input/scenario/scenario.h"

/* About what `master` reads or writes of the bytes that another master writes. */
void races_warn(const struct scenario *scenario, size_t master, struct warnings *warnings);

/* A name in an expression, with its members and indexes. */
#pragma once

#include "sim/base/error.h"

#define EXPRESSION_NAME_SIZE 80

/* Takes "w", "frame->xRes" or "sizes[1].w", and spells it with dots and without spaces. */
bool expression_take_name(const char **cursor, char name[EXPRESSION_NAME_SIZE],
                          struct error *error);

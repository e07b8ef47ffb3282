/* The macros and constants of Magic Lantern's headers that an expression may use. */
#pragma once

#include "sim/base/text/c_value.h"

#define C_ARGUMENTS_MAX 3

struct c_function {
    const char *name;
    const char *form; /* for messages */
    unsigned argument_count;
    struct c_value (*apply)(const struct c_value *arguments);
};

/* By the word at `text`; NULL if there is none. */
const struct c_function *c_function_named(const char *text);
bool c_constant_named(const char *name, struct c_value *value);

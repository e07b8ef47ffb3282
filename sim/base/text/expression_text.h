/* The comments and signs that come with an expression when it is pasted. */
#pragma once

#include <stdint.h>

#include "sim/base/error.h"

/*
 * A copy of a user's text, ready for expression_read(): cleaned as unicode_clean() does, with
 * spaces for its comments and ASCII for the minus and times signs of a web page. The caller frees
 * it. NULL on failure.
 */
char *expression_prepare(const char *text, struct error *error);
/* The ASCII sign that a web page's character stands for, or '\0'. */
char expression_ascii_sign(uint32_t character);

/* C integer expressions, and the comments and signs that come with them when they are pasted. */
#pragma once

#include "sim/base/error.h"
#include "sim/base/text/c_value.h"
#include "sim/base/text/words.h"

#define EXPRESSION_DEPTH_MAX 64
#define EXPRESSION_NAME_SIZE 80

/*
 * A copy of a user's text, ready for expression_read(): cleaned as unicode_clean() does, with
 * spaces for its comments and ASCII for the minus and times signs of a web page. The caller frees
 * it. NULL on failure.
 */
char *expression_prepare(const char *text, struct error *error);
/* The ASCII sign that a web page's character stands for, or '\0'. */
char expression_ascii_sign(uint32_t character);

/* Where the names of an expression get their meaning. */
struct expression_names {
    /* It may give an unknown value. If it reads another expression, that starts at `depth`. */
    bool (*value_of)(void *context, const char *name, unsigned depth, struct c_value *value,
                     struct error *error);
    /* Whether the word at `text` is a typedef. May be NULL. */
    bool (*type_of)(void *context, const char *text, struct c_type *type);
    void *context;
    unsigned depth;
};

/* Reads one expression and moves `*cursor` just past it. With NULL for `names`, it refuses them. */
bool expression_read(const char **cursor, const struct expression_names *names,
                     struct c_value *value, struct error *error);
/* Takes "w", "frame->xRes" or "sizes[1].w", and spells it with dots and without spaces. */
bool expression_take_name(const char **cursor, char name[EXPRESSION_NAME_SIZE],
                          struct error *error);

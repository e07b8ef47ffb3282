/* C integer expressions. */
#pragma once

#include "sim/base/error.h"
#include "sim/base/text/c_value.h"
#include "sim/base/text/expression_name.h"
#include "sim/base/text/expression_text.h"
#include "sim/base/text/words.h"

#define EXPRESSION_DEPTH_MAX 64

/* Where the names of an expression get their meaning. */
struct expression_names {
    /* It may give an unknown value. If it reads another expression, that starts at `depth`. */
    bool (*value_of)(void *context, const char *name, unsigned depth, struct c_value *value,
                     struct error *error);
    /* Whether the word at `text` is a typedef. May be NULL. */
    bool (*type_of)(void *context, const char *text, struct c_type *type);
    void *context;
    unsigned depth;
    bool is_directive; /* the numbers of an #if have 64 bits */
};

/* Reads one expression and moves `*cursor` just past it. With NULL for `names`, it refuses them. */
bool expression_read(const char **cursor, const struct expression_names *names,
                     struct c_value *value, struct error *error);

/*
 * A value of a C expression, worked out twice: exactly, and as a camera's 32-bit C would.
 * The exact side never wraps. It follows C only where C turns a negative operand into an unsigned
 * one, in a division, a right shift or a comparison.
 */
#pragma once

#include "sim/base/text/c_type.h"

#define C_VALUE_TOO_LARGE "the value overflows 64 bits"

/* A division that left a remainder, and what its result was then multiplied by. */
struct cut_fraction {
    int64_t dividend, divisor; /* 0 if there was none */
    int64_t factor;            /* 0 unless the order looks like a slip */
};

struct c_value {
    int64_t exact;
    int64_t in_c; /* within the range of its type; a uint64_t keeps its bits */
    struct c_type type;
    bool is_unknown;   /* it needs a name that has no value */
    bool is_undefined; /* C promises nothing, and in_c is only what is likely */
    const char *fault; /* why there is no exact value, or NULL */

    int64_t decimal; /* the decimal number that it is, give or take a smaller term; or 0 */
    struct cut_fraction cut;
    int64_t lost_sign; /* a negative step that counted as unsigned, or 0 */
};

enum c_operator {
    C_EITHER,
    C_BOTH,
    C_EQUAL,
    C_UNEQUAL,
    C_LESS,
    C_GREATER,
    C_AT_MOST,
    C_AT_LEAST,
    C_OR,
    C_XOR,
    C_AND,
    C_LEFT,
    C_RIGHT,
    C_ADD,
    C_SUBTRACT,
    C_MULTIPLY,
    C_DIVIDE,
    C_REMAINDER,
};

struct c_value c_value_literal(int64_t number, bool is_decimal, bool has_u, bool has_ll);
struct c_value c_value_int(int32_t number);
struct c_value c_value_unknown(void);

/* `sign` is one of - + ~ and !. */
struct c_value c_value_unary(char sign, struct c_value value);
struct c_value c_value_binary(enum c_operator operation, struct c_value left, struct c_value right);
struct c_value c_value_choose(struct c_value condition, struct c_value if_true,
                              struct c_value if_false);
/* A cast is taken as meant, so it changes the exact side too. */
struct c_value c_value_cast(struct c_value value, struct c_type type);
/* As a variable of that type holds it. What does not fit is cut on C's side alone. */
struct c_value c_value_stored(struct c_value value, struct c_type type);

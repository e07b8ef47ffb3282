/* Applies C's operators and conversions to both sides of a value. */
#include "sim/base/text/c_value.h"

#include <stddef.h>

static int64_t wrapped(int64_t number, struct c_type type)
{
    if (type.bits == 1)
        return number != 0;
    unsigned spare = 64 - type.bits;
    uint64_t high = (uint64_t)number << spare;
    return type.is_unsigned ? (int64_t)(high >> spare) : (int64_t)high >> spare;
}

/* With a sign or without. */
static bool fits_bits(int64_t number, unsigned bits)
{
    return bits == 64 || (number >= -(INT64_C(1) << (bits - 1)) && number < INT64_C(1) << bits);
}

static struct c_type promoted(struct c_type type)
{
    return type.bits < 32 ? C_INT : type;
}

static struct c_type common_type(struct c_type left, struct c_type right)
{
    left = promoted(left);
    right = promoted(right);
    if (left.kind != C_INTEGER || right.kind != C_INTEGER)
        return right.kind != C_INTEGER ? right : left;
    if (left.bits != right.bits)
        return left.bits > right.bits ? left : right;
    return left.is_unsigned ? left : right;
}

/* The exact side of an unsigned int may be negative until its sign matters. */
static int64_t as_seen(int64_t exact, struct c_type type)
{
    return exact < 0 && type.is_unsigned && type.bits == 32 ? (uint32_t)exact : exact;
}

static struct c_value converted(struct c_value value, struct c_type type)
{
    if (type.bits == 64)
        value.exact = as_seen(value.exact, value.type);
    value.in_c = wrapped(value.in_c, type);
    value.type = type;
    return value;
}

static void set_fault(struct c_value *value, const char *fault)
{
    if (!value->fault)
        value->fault = fault;
}

/* Whatever is wrong with an operand is wrong with the result. */
static void inherit(struct c_value *result, const struct c_value *operand)
{
    result->is_unknown |= operand->is_unknown;
    result->is_undefined |= operand->is_undefined;
    set_fault(result, operand->fault);
    if (operand->cut.factor)
        result->cut = operand->cut;
    if (operand->lost_sign)
        result->lost_sign = operand->lost_sign;
}

/* For an operator whose result depends on the sign. */
static int64_t operand_of(struct c_value *result, const struct c_value *operand)
{
    int64_t seen = as_seen(operand->exact, result->type);
    if (seen != operand->exact)
        result->lost_sign = operand->exact;
    return seen;
}

struct c_value c_value_literal(int64_t number, bool is_decimal, bool has_u, bool has_ll)
{
    bool is_wide = has_ll || number > (has_u || !is_decimal ? UINT32_MAX : INT32_MAX);
    struct c_type type = {C_INTEGER, is_wide ? 64 : 32, has_u || (!is_wide && number > INT32_MAX)};
    return (struct c_value){number, number, type, .decimal = is_decimal ? number : 0};
}

struct c_value c_value_int(int32_t number)
{
    return (struct c_value){number, number, C_INT};
}

struct c_value c_value_unknown(void)
{
    return (struct c_value){.type = C_INT, .is_unknown = true};
}

/* Gives the fault, or NULL. */
static const char *apply_exactly(enum c_operator operation, int64_t left, int64_t right,
                                 int64_t *result)
{
    switch (operation) {
    case C_OR:
        *result = left | right;
        return NULL;
    case C_XOR:
        *result = left ^ right;
        return NULL;
    case C_AND:
        *result = left & right;
        return NULL;
    case C_ADD:
        return __builtin_add_overflow(left, right, result) ? C_VALUE_TOO_LARGE : NULL;
    case C_SUBTRACT:
        return __builtin_sub_overflow(left, right, result) ? C_VALUE_TOO_LARGE : NULL;
    case C_MULTIPLY:
        return __builtin_mul_overflow(left, right, result) ? C_VALUE_TOO_LARGE : NULL;
    default:
        if (right == 0 || (left == INT64_MIN && right == -1))
            return right == 0 ? "division by zero" : C_VALUE_TOO_LARGE;
        *result = operation == C_DIVIDE ? left / right : left % right;
        return NULL;
    }
}

static void apply_in_c(enum c_operator operation, int64_t left, int64_t right,
                       struct c_value *result)
{
    int64_t number = 0;
    bool divides = operation >= C_DIVIDE;
    if (divides && result->type.is_unsigned && right != 0) {
        uint64_t dividend = (uint64_t)left, divisor = (uint64_t)right;
        result->in_c = (int64_t)(operation == C_DIVIDE ? dividend / divisor : dividend % divisor);
        return;
    }
    bool failed = apply_exactly(operation, left, right, &number) != NULL;
    result->in_c = wrapped(number, result->type);
    result->is_undefined |= result->type.is_unsigned ? divides : failed || result->in_c != number;
}

/* 14/8*1920 is a slip. x/8*8 and 1925/8*14 round on purpose. */
static void note_product(struct c_value *result, const struct c_value *fraction, int64_t factor)
{
    const struct cut_fraction *cut = &fraction->cut;
    if (cut->divisor && !cut->factor && factor > cut->dividend && factor != cut->divisor)
        result->cut = (struct cut_fraction){cut->dividend, cut->divisor, factor};
}

static void note_slips(enum c_operator operation, const struct c_value *left,
                       const struct c_value *right, struct c_value *result)
{
    if (operation == C_ADD || operation == C_SUBTRACT || operation == C_OR)
        result->decimal = left->exact > right->exact ? left->decimal : right->decimal;
    if (operation == C_MULTIPLY) {
        note_product(result, left, right->exact);
        note_product(result, right, left->exact);
    }
    if (operation == C_DIVIDE && !result->cut.factor && left->exact > 0 && right->exact > 0 &&
        left->exact % right->exact)
        result->cut = (struct cut_fraction){left->exact, right->exact};
}

static void calculate(enum c_operator operation, const struct c_value *left,
                      const struct c_value *right, struct c_value *result)
{
    bool divides = operation >= C_DIVIDE;
    int64_t first = divides ? operand_of(result, left) : left->exact;
    int64_t second = divides ? operand_of(result, right) : right->exact;
    set_fault(result, apply_exactly(operation, first, second, &result->exact));
    if (result->exact < INT32_MIN && operation != C_MULTIPLY) /* no int that C could have meant */
        result->exact = as_seen(result->exact, result->type);
    if (result->type.kind == C_POINTER)
        set_fault(result, "arithmetic is followed only on a pointer to bytes");
    apply_in_c(operation, left->in_c, right->in_c, result);
    note_slips(operation, left, right, result);
}

static void shift(enum c_operator operation, const struct c_value *left,
                  const struct c_value *count, struct c_value *result)
{
    if (count->exact < 0 || count->exact > 62)
        set_fault(result, "cannot shift by that many bits; use 0 to 62");
    else if (operation == C_RIGHT)
        result->exact = operand_of(result, left) >> count->exact;
    else if (__builtin_mul_overflow(left->exact, INT64_C(1) << count->exact, &result->exact))
        set_fault(result, C_VALUE_TOO_LARGE);

    if (count->in_c < 0 || count->in_c >= result->type.bits)
        result->is_undefined = true;
    else if (operation == C_LEFT)
        result->in_c = wrapped((int64_t)((uint64_t)left->in_c << count->in_c), result->type);
    else if (result->type.is_unsigned)
        result->in_c = (int64_t)((uint64_t)left->in_c >> count->in_c);
    else
        result->in_c = left->in_c >> count->in_c;
}

static bool holds(enum c_operator comparison, int64_t left, int64_t right)
{
    if (left == right)
        return comparison == C_EQUAL || comparison == C_AT_MOST || comparison == C_AT_LEAST;
    if (left < right)
        return comparison == C_UNEQUAL || comparison == C_LESS || comparison == C_AT_MOST;
    return comparison == C_UNEQUAL || comparison == C_GREATER || comparison == C_AT_LEAST;
}

static void compare(enum c_operator comparison, const struct c_value *left,
                    const struct c_value *right, struct c_value *result)
{
    int64_t flip =
        result->type.is_unsigned ? INT64_MIN : 0; /* gives unsigned bits a signed order */
    int64_t first = operand_of(result, left), second = operand_of(result, right);
    result->exact = holds(comparison, first ^ flip, second ^ flip);
    result->in_c = holds(comparison, left->in_c ^ flip, right->in_c ^ flip);
    result->type = C_INT;
}

static struct c_value truth_of(struct c_value value)
{
    struct c_value truth = {value.exact != 0, value.in_c != 0, C_INT};
    inherit(&truth, &value);
    return truth;
}

static struct c_value apply_logic(enum c_operator operation, struct c_value left,
                                  struct c_value right)
{
    struct c_value decided = c_value_int(operation == C_EITHER);
    left = truth_of(left);
    right = truth_of(right);
    if (left.is_unknown && !right.is_unknown && right.exact == decided.exact)
        return right;
    return operation == C_EITHER ? c_value_choose(left, decided, right)
                                 : c_value_choose(left, right, decided);
}

struct c_value c_value_binary(enum c_operator operation, struct c_value left, struct c_value right)
{
    if (operation <= C_BOTH)
        return apply_logic(operation, left, right);

    bool shifts = operation == C_LEFT || operation == C_RIGHT;
    struct c_value result = {.type = common_type(left.type, shifts ? left.type : right.type)};
    inherit(&result, &left);
    inherit(&result, &right);
    if (shifts) {
        shift(operation, &left, &right, &result);
        return result;
    }
    left = converted(left, result.type);
    right = converted(right, result.type);
    if (operation <= C_AT_LEAST)
        compare(operation, &left, &right, &result);
    else
        calculate(operation, &left, &right, &result);
    return result;
}

struct c_value c_value_unary(char sign, struct c_value value)
{
    if (sign == '!')
        return c_value_binary(C_EQUAL, value, c_value_int(0));
    if (sign == '+')
        return converted(value, promoted(value.type));
    if (sign == '-')
        return c_value_binary(C_SUBTRACT, c_value_int(0), value);
    value = c_value_binary(C_XOR, value, c_value_int(-1));
    if (value.type.is_unsigned && value.type.bits == 32)
        value.exact = (uint32_t)value.exact;
    return value;
}

struct c_value c_value_choose(struct c_value condition, struct c_value if_true,
                              struct c_value if_false)
{
    struct c_type type = common_type(if_true.type, if_false.type);
    struct c_value result = converted(condition.exact ? if_true : if_false, type);
    struct c_value in_c = converted(condition.in_c ? if_true : if_false, type);
    result.in_c = in_c.in_c;
    result.is_undefined = in_c.is_undefined;
    inherit(&result, &condition);
    return result;
}

static struct c_value refused_as(struct c_value value, struct c_type type)
{
    set_fault(&value, type.kind == C_FLOAT ? "floating point is not followed"
                                           : "the value is not of an integer type");
    return value;
}

struct c_value c_value_cast(struct c_value value, struct c_type type)
{
    if (type.kind == C_FLOAT || type.kind == C_OTHER)
        return refused_as(value, type);
    if (type.bits == 32 && !fits_bits(value.exact, 32))
        set_fault(&value, "the value overflows the 32 bits of its cast");
    value = converted(value, type);
    value.exact = wrapped(value.exact, type);
    return value;
}

struct c_value c_value_stored(struct c_value value, struct c_type type)
{
    if (type.kind == C_FLOAT || type.kind == C_OTHER)
        return refused_as(value, type);
    bool keeps_sign = type.bits == 32 && type.is_unsigned;
    value = converted(value, type);
    if (type.bits == 1 || (fits_bits(value.exact, type.bits) && !keeps_sign))
        value.exact = wrapped(value.exact, type);
    return value;
}

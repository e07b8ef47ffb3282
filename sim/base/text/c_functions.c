/* Applies MIN, MAX and the like, with the types that C would give them. */
#include "sim/base/text/c_functions.h"

#include <string.h>

#include "models/edmac/registers.h"
#include "sim/base/error.h"
#include "sim/base/text/words.h"

#define UNCACHED_BIT 0x40000000

static struct c_value pick(enum c_operator comparison, struct c_value first, struct c_value second)
{
    return c_value_choose(c_value_binary(comparison, first, second), first, second);
}

static struct c_value apply_min(const struct c_value *arguments)
{
    return pick(C_LESS, arguments[0], arguments[1]);
}

static struct c_value apply_max(const struct c_value *arguments)
{
    return pick(C_GREATER, arguments[0], arguments[1]);
}

static struct c_value apply_abs(const struct c_value *arguments)
{
    return c_value_choose(c_value_binary(C_GREATER, arguments[0], c_value_int(0)), arguments[0],
                          c_value_unary('-', arguments[0]));
}

static struct c_value apply_coerce(const struct c_value *arguments)
{
    return pick(C_GREATER, pick(C_LESS, arguments[0], arguments[2]), arguments[1]);
}

static struct c_value apply_cacheable(const struct c_value *arguments)
{
    return c_value_binary(C_AND, c_value_cast(arguments[0], C_UNSIGNED),
                          c_value_int(~UNCACHED_BIT));
}

static struct c_value apply_uncacheable(const struct c_value *arguments)
{
    struct c_value address = c_value_cast(arguments[0], C_UNSIGNED);
    return c_value_choose(c_value_binary(C_LESS, address, c_value_int(UNCACHED_BIT)),
                          c_value_binary(C_OR, address, c_value_int(UNCACHED_BIT)), address);
}

static const struct c_function functions[] = {
    {"MIN", "MIN(a, b)", 2, apply_min},
    {"MAX", "MAX(a, b)", 2, apply_max},
    {"ABS", "ABS(x)", 1, apply_abs},
    {"COERCE", "COERCE(x, low, high)", 3, apply_coerce},
    {"CACHEABLE", "CACHEABLE(address)", 1, apply_cacheable},
    {"UNCACHEABLE", "UNCACHEABLE(address)", 1, apply_uncacheable},
};

const struct c_function *c_function_named(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(functions); i++)
        if (word_is(text, functions[i].name))
            return &functions[i];
    return NULL;
}

bool c_constant_named(const char *name, struct c_value *value)
{
    const struct {
        const char *name;
        uint32_t number;
    } constants[] = {
        {"NULL", 0},
        {"false", 0},
        {"true", 1},
        {"EDMAC_2_BYTES_PER_TRANSFER", mode_flags(2)},
        {"EDMAC_4_BYTES_PER_TRANSFER", mode_flags(4)},
        {"EDMAC_8_BYTES_PER_TRANSFER", mode_flags(8)},
        {"EDMAC_16_BYTES_PER_TRANSFER", mode_flags(16)},
    };
    for (size_t i = 0; i < COUNT_OF(constants); i++) {
        if (strcmp(name, constants[i].name) == 0) {
            *value = c_value_int((int32_t)constants[i].number);
            return true;
        }
    }
    return false;
}

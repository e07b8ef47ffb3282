/* Parses C integer expressions. */
#include "sim/base/text/expression.h"

#include <ctype.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/base/text/c_functions.h"
#include "sim/base/text/c_literal.h"

struct parser {
    const char *at;
    const struct expression_names *names; /* NULL if there are none */
    unsigned depth;
    struct error *error;
};

/* A sign comes before any shorter one that it starts with. */
static const struct binary_operator {
    const char *sign;
    enum c_operator operation;
    int precedence;
} binary_operators[] = {
    {"||", C_EITHER, 1}, {"&&", C_BOTH, 2},      {"|", C_OR, 3},        {"^", C_XOR, 4},
    {"&", C_AND, 5},     {"==", C_EQUAL, 6},     {"!=", C_UNEQUAL, 6},  {"<<", C_LEFT, 8},
    {">>", C_RIGHT, 8},  {"<=", C_AT_MOST, 7},   {">=", C_AT_LEAST, 7}, {"<", C_LESS, 7},
    {">", C_GREATER, 7}, {"+", C_ADD, 9},        {"-", C_SUBTRACT, 9},  {"*", C_MULTIPLY, 10},
    {"/", C_DIVIDE, 10}, {"%", C_REMAINDER, 10},
};

static bool parse_conditional(struct parser *parser, struct c_value *value);
static bool parse_operand(struct parser *parser, struct c_value *value);

static bool take_sign(struct parser *parser, char sign)
{
    const char *next = skip_spaces(parser->at);
    if (*next == sign)
        parser->at = next + 1;
    return *next == sign;
}

static bool expect_sign(struct parser *parser, char sign)
{
    return take_sign(parser, sign) || error_set(parser->error, "a '%c' is missing", sign);
}

static bool parse_nested(struct parser *parser, bool (*parse)(struct parser *, struct c_value *),
                         struct c_value *value)
{
    if (++parser->depth > EXPRESSION_DEPTH_MAX)
        return error_set(parser->error, "the expression is nested deeper than the limit of %d",
                         EXPRESSION_DEPTH_MAX);
    bool parsed = parse(parser, value);
    parser->depth--;
    return parsed;
}

/* Takes a type in parentheses, such as "(uint32_t)", if there is one. */
static bool take_type(struct parser *parser, struct c_type *type)
{
    const struct expression_names *names = parser->names;
    const char *at = skip_spaces(parser->at);
    struct c_type_words words = {0};
    if (*at != '(')
        return false;
    for (at = skip_spaces(at + 1); word_length(at); at = skip_spaces(at + word_length(at))) {
        if (!words.has_type && names && names->type_of && names->type_of(names->context, at, type))
            c_type_add_typedef(&words, *type);
        else if (!c_type_add_word(&words, at))
            return false;
    }
    for (*type = c_type_of_words(&words); *at == '*'; at = skip_spaces(at + 1))
        *type = c_type_pointer_to(*type);
    if (!words.has_type || *at != ')')
        return false;
    parser->at = at + 1;
    return true;
}

/* A name in parentheses that an operand follows, as in "(u32)w", can only be a cast. */
static bool check_cast(struct parser *parser)
{
    const char *name = skip_spaces(parser->at + 1), *end = skip_spaces(name + word_length(name));
    bool is_cast = word_length(name) && !isdigit((unsigned char)*name) && *end == ')' &&
                   word_length(end + 1 + strspn(end + 1, " "));
    return !is_cast ||
           error_set(parser->error, "the type %.*s is not known; write a type such as uint32_t",
                     (int)min_i64(word_length(name), 40), name);
}

static bool parse_parentheses(struct parser *parser, struct c_value *value)
{
    struct c_type type;
    if (take_type(parser, &type)) {
        if (!parse_operand(parser, value))
            return false;
        *value = c_value_cast(*value, type);
        return true;
    }
    if (!check_cast(parser))
        return false;
    parser->at++;
    return parse_conditional(parser, value) && expect_sign(parser, ')');
}

static bool parse_unary(struct parser *parser, struct c_value *value)
{
    char sign = *parser->at++;
    if (!parse_operand(parser, value))
        return false;
    *value = c_value_unary(sign, *value);
    return true;
}

static bool parse_sizeof(struct parser *parser, struct c_value *value)
{
    struct c_type type;
    parser->at += strlen("sizeof");
    if (!take_type(parser, &type) || type.kind == C_OTHER || type.kind == C_FLOAT || type.is_enum)
        return error_set(parser->error,
                         "sizeof is followed only for an integer type; write the number of bytes");
    *value = c_value_literal((type.bits + 7) / 8, false, true, false);
    return true;
}

static bool parse_call(struct parser *parser, struct c_value *value)
{
    const struct c_function *function = c_function_named(parser->at);
    struct c_value arguments[C_ARGUMENTS_MAX];
    parser->at += word_length(parser->at);
    for (unsigned i = 0; i < function->argument_count; i++) {
        if (!take_sign(parser, i == 0 ? '(' : ','))
            return error_set(parser->error, "write %s", function->form);
        if (!parse_conditional(parser, &arguments[i]))
            return false;
    }
    *value = function->apply(arguments);
    return take_sign(parser, ')') || error_set(parser->error, "write %s", function->form);
}

static bool parse_name(struct parser *parser, struct c_value *value)
{
    char name[EXPRESSION_NAME_SIZE];
    if (!expression_take_name(&parser->at, name, parser->error))
        return false;
    if (*skip_spaces(parser->at) == '(')
        return error_set(parser->error, "%s() cannot be followed, only MIN, MAX, ABS and COERCE",
                         name);
    return parser->names->value_of(parser->names->context, name, parser->depth, value,
                                   parser->error);
}

static bool parse_operand(struct parser *parser, struct c_value *value)
{
    const char *at = parser->at = skip_spaces(parser->at);
    if (*at == '(')
        return parse_nested(parser, parse_parentheses, value);
    if (*at && strchr("-+~!", *at))
        return parse_nested(parser, parse_unary, value);
    if (isdigit((unsigned char)*at) || word_length(at) == 0)
        return c_literal_read(&parser->at, parser->names && parser->names->is_directive, value,
                              parser->error);
    if (word_is(at, "sizeof"))
        return parse_sizeof(parser, value);
    if (c_function_named(at) && *skip_spaces(at + word_length(at)) == '(')
        return parse_nested(parser, parse_call, value);
    return parser->names ? parse_nested(parser, parse_name, value)
                         : c_literal_refuse(at, parser->error);
}

static const struct binary_operator *operator_at(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(binary_operators); i++) {
        const char *sign = binary_operators[i].sign;
        if (text[0] == sign[0] && (!sign[1] || text[1] == sign[1]))
            return &binary_operators[i];
    }
    return NULL;
}

static bool parse_binary(struct parser *parser, int lowest_precedence, struct c_value *value)
{
    *value = c_value_unknown();
    if (!parse_operand(parser, value))
        return false;
    for (;;) {
        const char *next = skip_spaces(parser->at);
        const struct binary_operator *found = operator_at(next);
        if (!found || found->precedence < lowest_precedence)
            return true;
        parser->at = next + strlen(found->sign);
        struct c_value right;
        if (!parse_binary(parser, found->precedence + 1, &right))
            return false;
        *value = c_value_binary(found->operation, *value, right);
    }
}

/* What follows the '?'. `value` is the condition, and then the result. */
static bool parse_choices(struct parser *parser, struct c_value *value)
{
    struct c_value if_true, if_false;
    if (!parse_conditional(parser, &if_true) || !expect_sign(parser, ':') ||
        !parse_conditional(parser, &if_false))
        return false;
    *value = c_value_choose(*value, if_true, if_false);
    return true;
}

static bool parse_conditional(struct parser *parser, struct c_value *value)
{
    return parse_binary(parser, 0, value) &&
           (!take_sign(parser, '?') || parse_nested(parser, parse_choices, value));
}

bool expression_read(const char **cursor, const struct expression_names *names,
                     struct c_value *value, struct error *error)
{
    struct parser parser = {*cursor, names, names ? names->depth : 0, error};
    if (!parse_conditional(&parser, value))
        return false;
    *cursor = parser.at;
    return value->is_unknown || !value->fault || error_set(error, "%s", value->fault);
}

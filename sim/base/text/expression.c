/* Parses C integer expressions. */
#include "sim/base/text/expression.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/base/text/c_functions.h"
#include "sim/base/text/unicode.h"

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

char expression_ascii_sign(uint32_t character)
{
    if ((character >= 0x2010 && character <= 0x2015) || character == 0x2212 || character == 0xFE63)
        return '-';
    if (character >= 0xFF01 && character <= 0xFF5E) /* the full-width forms */
        return (char)(character - 0xFF01 + '!');
    return character == 0xD7 ? '*' : '\0';
}

static bool simplify_in_place(char *text, struct error *error)
{
    char *out = text;
    for (const char *at = text; *at;) {
        if (at[0] == '/' && at[1] == '*') {
            const char *close = strstr(at + 2, "*/");
            if (!close)
                return error_set(error, "the comment '%s' has no closing */", excerpt_of(at).text);
            at = close + 2;
            *out++ = ' ';
        } else if (at[0] == '/' && at[1] == '/') {
            at += strcspn(at, "\r\n");
        } else if (at[0] == '\\' && (at[1] == '\n' || at[1] == '\r')) {
            at++;
        } else {
            uint32_t character;
            at += unicode_decode(at, &character);
            char sign = expression_ascii_sign(character);
            out += unicode_encode(sign ? (uint32_t)sign : character, out);
        }
    }
    *out = '\0';
    return true;
}

char *expression_prepare(const char *text, struct error *error)
{
    char *clean = unicode_clean_copy(text);
    if (!clean)
        error_format(error, "out of memory");
    else if (simplify_in_place(clean, error))
        return clean;
    free(clean);
    return NULL;
}

static int digit_value(char character)
{
    if (character >= '0' && character <= '9')
        return character - '0';
    character |= 'a' - 'A';
    return character >= 'a' && character <= 'f' ? character - 'a' + 10 : 16;
}

static bool refuse_word(struct parser *parser)
{
    const char *word = parser->at;
    int length = word_length(word), shown = (int)min_i64(length, 40);
    if (!*word)
        return error_set(parser->error, "a number is missing");
    if (length == 0)
        return error_set(parser->error, "a number is missing before '%s'", excerpt_of(word).text);
    if (strspn(word, "0123456789abcdefABCDEF") == (size_t)length)
        return error_set(parser->error, "'%.*s' is not a number; hex needs 0x, as in 0x%.*s", shown,
                         word, shown, word);
    if (isdigit((unsigned char)*word))
        return error_set(parser->error, "'%.*s' is not a number", shown, word);
    return error_set(parser->error, "'%.*s' is not a number; put the value in place of the name",
                     shown, word);
}

static bool parse_literal(struct parser *parser, struct c_value *value)
{
    const char *start = parser->at;
    int prefix = start[0] == '0' ? tolower((unsigned char)start[1]) : 0;
    int base = prefix == 'x' ? 16 : prefix == 'b' ? 2 : 10;
    const char *digits = base == 10 ? start : start + 2, *at = digits;

    int64_t number = 0;
    for (; digit_value(*at) < base; at++)
        if (__builtin_mul_overflow(number, base, &number) ||
            __builtin_add_overflow(number, digit_value(*at), &number))
            return error_set(parser->error, C_VALUE_TOO_LARGE);

    size_t suffix = strspn(at, "uUlL");
    if (at == digits || suffix > 3 || word_length(at + suffix) > 0)
        return refuse_word(parser);
    if (at[0] == '.' && isdigit((unsigned char)at[1]))
        return error_set(parser->error, "a whole number is needed, with no decimal point");
    if (base == 10 && start[0] == '0' && number > 7)
        return error_set(parser->error,
                         "C takes a number with a leading zero as octal; write %" PRId64
                         " for decimal, or 0x%" PRId64 " for hex",
                         number, number);

    bool has_u = strcspn(at, "uU") < suffix;
    *value = c_value_literal(number, base == 10, has_u, suffix - has_u > 1);
    parser->at = at + suffix;
    return true;
}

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
        if (c_type_add_word(&words, at))
            continue;
        if (words.has_type || !names || !names->type_of ||
            !names->type_of(names->context, at, type))
            return false;
        c_type_add_typedef(&words, *type);
    }
    for (*type = c_type_of_words(&words); *at == '*'; at = skip_spaces(at + 1))
        *type = c_type_pointer_to(*type);
    if (!words.has_type || *at != ')')
        return false;
    parser->at = at + 1;
    return true;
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
    if (!take_type(parser, &type) || type.kind == C_OTHER || type.kind == C_FLOAT)
        return error_set(parser->error, "sizeof is followed only for an integer type");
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

static const char *past_index(const char *at)
{
    for (int depth = 0; *at; at++)
        if (!(depth += (*at == '[') - (*at == ']')))
            return at + 1;
    return NULL;
}

/* Passes one ".member", "->member" or "[index]"; NULL if there is none. */
static const char *past_selector(const char *at)
{
    if (*at == '[')
        return past_index(at);
    if (strncmp(skip_spaces(at), "->", 2) == 0)
        at = skip_spaces(skip_spaces(at) + 2);
    else if (*at++ != '.')
        return NULL;
    return word_length(at) && !isdigit((unsigned char)*at) ? at + word_length(at) : NULL;
}

bool expression_take_name(const char **cursor, char name[EXPRESSION_NAME_SIZE], struct error *error)
{
    const char *at = *cursor, *end = at + word_length(at);
    if (end == at || isdigit((unsigned char)*at))
        return error_set(error, "'%s' is not a name", excerpt_of(at).text);
    for (const char *next; (next = past_selector(end));)
        end = next;

    size_t length = 0;
    for (; at < end && length < EXPRESSION_NAME_SIZE - 1; at = skip_spaces(at + 1)) {
        bool is_arrow = at[0] == '-' && at[1] == '>';
        name[length++] = (char)(is_arrow ? '.' : *at);
        at += is_arrow;
    }
    name[length] = '\0';
    if (at < end)
        return error_set(error, "the name '%s' is longer than the limit of %d characters",
                         excerpt_of(*cursor).text, EXPRESSION_NAME_SIZE - 1);
    *cursor = end;
    return true;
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
        return parse_literal(parser, value);
    if (word_is(at, "sizeof"))
        return parse_sizeof(parser, value);
    if (c_function_named(at) && *skip_spaces(at + word_length(at)) == '(')
        return parse_nested(parser, parse_call, value);
    return parser->names ? parse_nested(parser, parse_name, value) : refuse_word(parser);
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

/* Evaluates C integer expressions. */
#include "sim/base/text/expression.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/base/text/unicode.h"

struct value {
    int64_t number;
    bool is_unsigned; /* C would hold it in an unsigned int */
};

struct parser {
    const char *at;
    unsigned depth;
    struct error *error;
};

static const struct binary_operator {
    const char *sign;
    int precedence;
} binary_operators[] = {
    {"|", 1}, {"^", 2}, {"&", 3}, {"<<", 4}, {">>", 4},
    {"+", 5}, {"-", 5}, {"*", 6}, {"/", 6},  {"%", 6},
};

const char *skip_spaces(const char *text)
{
    return text + strspn(text, " \t\r\n");
}

int word_length(const char *text)
{
    int length = 0;
    while (isascii(text[length]) && (isalnum((unsigned char)text[length]) || text[length] == '_'))
        length++;
    return length;
}

struct excerpt excerpt_of(const char *text)
{
    struct excerpt excerpt;
    size_t whole = strcspn(text, "\r\n"), room = sizeof(excerpt.text) - sizeof("...");
    size_t length = min_size(whole, room);
    while (length > 0 && (text[length] & 0xC0) == 0x80)
        length--;
    snprintf(excerpt.text, sizeof(excerpt.text), "%.*s%s", (int)length, text,
             length < whole ? "..." : "");
    return excerpt;
}

static char ascii_sign(uint32_t character)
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
            char sign = ascii_sign(character);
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

static bool refuse_too_large(struct parser *parser)
{
    return error_set(parser->error, "the value overflows 64 bits");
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

static bool parse_literal(struct parser *parser, struct value *value)
{
    const char *start = parser->at;
    int prefix = start[0] == '0' ? tolower((unsigned char)start[1]) : 0;
    int base = prefix == 'x' ? 16 : prefix == 'b' ? 2 : 10;
    const char *digits = base == 10 ? start : start + 2, *at = digits;

    int64_t number = 0;
    for (; digit_value(*at) < base; at++)
        if (__builtin_mul_overflow(number, base, &number) ||
            __builtin_add_overflow(number, digit_value(*at), &number))
            return refuse_too_large(parser);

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

    bool is_unsigned = strcspn(at, "uU") < suffix || (base != 10 && number > INT32_MAX);
    *value = (struct value){number, is_unsigned && number <= UINT32_MAX && suffix < 3};
    parser->at = at + suffix;
    return true;
}

/* Takes a cast to a 32-bit type, such as "(uint32_t)", if there is one. */
static bool take_cast(struct parser *parser, bool *is_unsigned)
{
    static const char *const types[] = {"int", "int32_t", "uint32_t", "unsigned", "unsigned int"};
    const char *name = skip_spaces(parser->at + 1);
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        size_t length = strlen(types[i]);
        if (strncmp(name, types[i], length) == 0 && *skip_spaces(name + length) == ')') {
            parser->at = skip_spaces(name + length) + 1;
            *is_unsigned = name[0] == 'u';
            return true;
        }
    }
    return false;
}

static bool parse_binary(struct parser *parser, int lowest_precedence, struct value *value);
static bool parse_operand(struct parser *parser, struct value *value);

static bool parse_parentheses(struct parser *parser, struct value *value)
{
    bool is_unsigned;
    if (take_cast(parser, &is_unsigned)) {
        if (!parse_operand(parser, value))
            return false;
        if (value->number < INT32_MIN || value->number > UINT32_MAX)
            return error_set(parser->error, "the value overflows the 32 bits of its cast");
        uint32_t bits = (uint32_t)value->number;
        *value = (struct value){is_unsigned ? (int64_t)bits : (int32_t)bits, is_unsigned};
        return true;
    }
    parser->at++;
    if (!parse_binary(parser, 0, value))
        return false;
    parser->at = skip_spaces(parser->at);
    if (*parser->at != ')')
        return error_set(parser->error, "a ')' is missing");
    parser->at++;
    return true;
}

static bool parse_unary(struct parser *parser, struct value *value)
{
    char sign = *parser->at++;
    if (!parse_operand(parser, value))
        return false;
    if (sign == '~')
        value->number = value->is_unsigned ? (int64_t)(uint32_t)~value->number : ~value->number;
    return sign != '-' || !__builtin_sub_overflow(0, value->number, &value->number) ||
           refuse_too_large(parser);
}

static bool parse_operand(struct parser *parser, struct value *value)
{
    parser->at = skip_spaces(parser->at);
    char first = *parser->at;
    if (first != '(' && first != '-' && first != '+' && first != '~')
        return parse_literal(parser, value);
    if (++parser->depth > EXPRESSION_DEPTH_MAX)
        return error_set(parser->error, "the expression is nested deeper than the limit of %d",
                         EXPRESSION_DEPTH_MAX);
    bool parsed = first == '(' ? parse_parentheses(parser, value) : parse_unary(parser, value);
    parser->depth--;
    return parsed;
}

/* These are the operators whose low 32 bits depend on whether C sees a sign. */
static bool divide_or_shift(struct parser *parser, char sign, struct value *left, int64_t right)
{
    if (left->is_unsigned && left->number < 0)
        left->number = (uint32_t)left->number;
    if (sign == '>') {
        left->number >>= right;
        return true;
    }
    if (left->is_unsigned && right < 0)
        right = (uint32_t)right;
    if (right == 0)
        return error_set(parser->error, "division by zero");
    if (left->number == INT64_MIN && right == -1)
        return refuse_too_large(parser);
    left->number = sign == '/' ? left->number / right : left->number % right;
    return true;
}

static bool apply(struct parser *parser, char sign, struct value *left, struct value right)
{
    bool shifts = sign == '<' || sign == '>';
    if (shifts && (right.number < 0 || right.number > 62))
        return error_set(parser->error, "cannot shift by %" PRId64 " bits; use 0 to 62",
                         right.number);
    left->is_unsigned |= !shifts && right.is_unsigned;

    int64_t *result = &left->number;
    switch (sign) {
    case '|':
        *result |= right.number;
        return true;
    case '^':
        *result ^= right.number;
        return true;
    case '&':
        *result &= right.number;
        return true;
    case '+':
        return !__builtin_add_overflow(*result, right.number, result) || refuse_too_large(parser);
    case '-':
        return !__builtin_sub_overflow(*result, right.number, result) || refuse_too_large(parser);
    case '*':
    case '<':
        return !__builtin_mul_overflow(*result, shifts ? INT64_C(1) << right.number : right.number,
                                       result) ||
               refuse_too_large(parser);
    default:
        return divide_or_shift(parser, sign, left, right.number);
    }
}

static const struct binary_operator *operator_at(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(binary_operators); i++)
        if (strncmp(text, binary_operators[i].sign, strlen(binary_operators[i].sign)) == 0)
            return &binary_operators[i];
    return NULL;
}

static bool parse_binary(struct parser *parser, int lowest_precedence, struct value *value)
{
    if (!parse_operand(parser, value))
        return false;
    for (;;) {
        const char *next = skip_spaces(parser->at);
        const struct binary_operator *found = operator_at(next);
        if (!found || found->precedence < lowest_precedence)
            return true;
        parser->at = next + strlen(found->sign);
        struct value right;
        if (!parse_binary(parser, found->precedence + 1, &right) ||
            !apply(parser, found->sign[0], value, right))
            return false;
    }
}

bool expression_parse(const char **cursor, int64_t *value, struct error *error)
{
    struct parser parser = {.at = *cursor, .error = error};
    struct value result;
    if (!parse_binary(&parser, 0, &result))
        return false;
    *cursor = parser.at;
    *value = result.number;
    return true;
}

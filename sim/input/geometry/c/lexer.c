/* Cuts C text into tokens, and pairs their brackets. */
#include "sim/input/geometry/c/lexer.h"

#include <ctype.h>

#include "sim/base/text/unicode.h"

#define SPLICE '\1' /* stands for a backslash and a newline; clean text has no such character */

/*
 * Leaves ASCII signs, and one character for each line ending. A splice may lie within a token, so
 * it is moved on to the next space, where it only counts a line.
 */
static void simplify(char *text)
{
    char *out = text;
    size_t splices = 0;
    for (const char *at = text; *at;) {
        const char *end = *at == '\\' ? at + 1 + strspn(at + 1, " \t") : at;
        for (; splices > 0 && strchr(" \t\r\n", *at); splices--)
            *out++ = SPLICE;
        if (*end == '\r' || *end == '\n') {
            if (end > at)
                splices++;
            else
                *out++ = '\n';
            at = end + 1 + (end[0] == '\r' && end[1] == '\n');
        } else if (isascii(*at)) {
            *out++ = *at++;
        } else {
            uint32_t character;
            at += unicode_decode(at, &character);
            char sign = expression_ascii_sign(character);
            out += unicode_encode(sign ? (uint32_t)sign : character, out);
        }
    }
    *out = '\0';
}

static size_t quoted_length(const char *at)
{
    size_t length = 1;
    while (at[length] && at[length] != *at && at[length] != '\n')
        length += at[length] == '\\' && at[length + 1] ? 2 : 1;
    return length + (at[length] == *at);
}

static size_t sign_length(const char *at)
{
    if (at[0] == at[1] && strchr("<>", *at))
        return at[2] == '=' ? 3 : 2;
    bool is_doubled = at[0] == at[1] && strchr("+-&|#", *at);
    bool is_arrow = at[0] == '-' && at[1] == '>';
    return is_doubled || is_arrow || (at[1] == '=' && strchr("+-*/%&|^<>=!", *at)) ? 2 : 1;
}

static size_t token_length(const char *at)
{
    size_t length = (size_t)word_length(at);
    uint32_t character;
    while (isdigit((unsigned char)*at) && at[length] == '.')
        length += 1 + (size_t)word_length(at + length + 1);
    if (length > 0)
        return length;
    if (*at == '"' || *at == '\'')
        return quoted_length(at);
    return isascii(*at) ? sign_length(at) : unicode_decode(at, &character);
}

/* The length of the space or the comment at `at`, or 0. Markdown's fence counts as a comment. */
static size_t gap_length(struct c_program *program, const char *at, unsigned line)
{
    if (*at == ' ' || *at == '\t' || *at == '\n' || *at == SPLICE)
        return 1;
    if ((at[0] == '/' && at[1] == '/') || (*at == '`' && strncmp(at, "```", 3) == 0))
        return strcspn(at, "\n");
    if (at[0] != '/' || at[1] != '*')
        return 0;
    for (const char *end = at + 2; *end; end++)
        if (end[0] == '*' && end[1] == '/')
            return (size_t)(end + 2 - at);
    c_give_up(program, line, "the comment '%s' has no closing */", excerpt_of(at).text);
}

struct c_tokens c_lex(struct c_program *program, char *text)
{
    struct c_tokens tokens = {0};
    struct c_token token = {.line = 1, .starts_line = true};
    simplify(text);
    c_reserve(program, &tokens, strlen(text) + 1);
    for (const char *at = text; *at;) {
        size_t gap = gap_length(program, at, token.line), length = gap ? gap : token_length(at);
        if (!gap) {
            token.word = c_intern(program, at, length);
            c_append(program, &tokens, &token);
        }
        token.follows_space = gap > 0;
        token.starts_line = gap && (token.starts_line || *at == '\n');
        for (; length > 0; length--, at++)
            token.line += *at == '\n' || *at == SPLICE;
    }
    return tokens;
}

/* A paste may start or stop anywhere, so a bracket that lacks its partner is no error here. */
void c_pair_brackets(struct c_program *program)
{
    static const char openers[] = "([{", closers[] = ")]}";
    struct c_tokens *tokens = &program->tokens;
    size_t count = tokens->count, open[C_NESTING_MAX], depth = 0;
    struct c_token end = {c_intern(program, "", 0),
                          .line = count ? tokens->items[count - 1].line : 1};
    c_append(program, tokens, &end);
    tokens->count = count;

    for (size_t at = 0; at < count; at++) {
        struct c_token *token = &tokens->items[at];
        const char *closer = strchr(closers, token->word->text[0]);
        if (strchr(openers, token->word->text[0])) {
            if (depth == C_NESTING_MAX)
                c_give_up(program, token->line, "the code is nested deeper than the limit of %d",
                          C_NESTING_MAX);
            token->partner = (uint32_t)count;
            open[depth++] = at;
        } else if (closer && depth > 0) {
            struct c_token *opener = &tokens->items[open[--depth]];
            if (opener->word->text[0] != openers[closer - closers])
                c_give_up(program, token->line, "'%c' does not close the '%s' of line %u", *closer,
                          opener->word->text, opener->line);
            opener->partner = (uint32_t)at;
        }
    }
}

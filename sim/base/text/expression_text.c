/* Takes the comments out of a text, and makes its signs ASCII. */
#include "sim/base/text/expression_text.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/text/unicode.h"
#include "sim/base/text/words.h"

char expression_ascii_sign(uint32_t character)
{
    if ((character >= 0x2010 && character <= 0x2015) || character == 0x2212 || character == 0xFE63)
        return '-';
    if (character >= 0xFF01 && character <= 0xFF5E) /* the full-width forms */
        return (char)(character - 0xFF01 + '!');
    return character == 0xD7 ? '*' : '\0';
}

/* In C, a backslash at the end of the line carries the comment on. */
static const char *end_of_line_comment(const char *at, bool is_c)
{
    for (at += strcspn(at, "\r\n"); is_c && *at && at[-1] == '\\'; at += strcspn(at, "\r\n"))
        at += 1 + (at[0] == '\r' && at[1] == '\n');
    return at;
}

/* NULL if it has none. Spliced lines may part the two signs that close it. */
static const char *end_of_block_comment(const char *at)
{
    for (at += 2; (at = strchr(at, '*'));) {
        for (at++; at[0] == '\\' && (at[1] == '\r' || at[1] == '\n');)
            at += 2 + (at[1] == '\r' && at[2] == '\n');
        if (*at == '/')
            return at + 1;
    }
    return NULL;
}

static bool simplify_in_place(char *text, struct error *error)
{
    bool is_c = strpbrk(text, "{;");
    char *out = text;
    for (const char *at = text; *at;) {
        if (at[0] == '/' && at[1] == '*') {
            const char *end = end_of_block_comment(at);
            if (!end)
                return error_set(error, "the comment '%s' has no closing */", excerpt_of(at).text);
            at = end;
            *out++ = ' ';
        } else if (at[0] == '/' && at[1] == '/') {
            at = end_of_line_comment(at, is_c);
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

/* Reads the digits and the suffix of a number. */
#include "sim/base/text/c_literal.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "models/min_max.h"
#include "sim/base/text/words.h"

static int digit_value(char character)
{
    if (character >= '0' && character <= '9')
        return character - '0';
    character |= 'a' - 'A';
    return character >= 'a' && character <= 'f' ? character - 'a' + 10 : 16;
}

bool c_literal_refuse(const char *word, struct error *error)
{
    int length = word_length(word), shown = (int)min_i64(length, 40);
    if (!*word)
        return error_set(error, "a number is missing");
    if (length == 0)
        return error_set(error, "a number is missing before '%s'", excerpt_of(word).text);
    if (strspn(word, "0123456789abcdefABCDEF") == (size_t)length)
        return error_set(error, "'%.*s' is not a number; hex needs 0x, as in 0x%.*s", shown, word,
                         shown, word);
    if (isdigit((unsigned char)*word))
        return error_set(error, "'%.*s' is not a number", shown, word);
    return error_set(error, "'%.*s' is not a number; put the value in place of the name", shown,
                     word);
}

bool c_literal_read(const char **cursor, bool is_wide, struct c_value *value, struct error *error)
{
    const char *start = *cursor;
    int prefix = start[0] == '0' ? tolower((unsigned char)start[1]) : 0;
    int base = prefix == 'x' ? 16 : prefix == 'b' ? 2 : 10;
    const char *digits = base == 10 ? start : start + 2, *at = digits;

    int64_t number = 0;
    for (; digit_value(*at) < base; at++)
        if (__builtin_mul_overflow(number, base, &number) ||
            __builtin_add_overflow(number, digit_value(*at), &number))
            return error_set(error, C_VALUE_TOO_LARGE);

    size_t suffix = strspn(at, "uUlL");
    if (at == digits || suffix > 3 || word_length(at + suffix) > 0)
        return c_literal_refuse(start, error);
    if (at[0] == '.' && isdigit((unsigned char)at[1]))
        return error_set(error, "a whole number is needed, with no decimal point");
    if (base == 10 && start[0] == '0' && number > 7)
        return error_set(error,
                         "C takes a number with a leading zero as octal; write %" PRId64
                         " for decimal, or 0x%" PRId64 " for hex",
                         number, number);

    bool has_u = strcspn(at, "uU") < suffix;
    *value = c_value_literal(number, base == 10, has_u, is_wide || suffix - has_u > 1);
    *cursor = at + suffix;
    return true;
}

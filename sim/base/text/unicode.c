/* Decodes characters, and cleans text into plain UTF-8. */
#include "sim/base/text/unicode.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define ESCAPE '\033'

/* Latin-1 has only control codes from 0x80 to 0x9F; these are what our users' files mean there. */
static uint32_t legacy_character(unsigned char byte)
{
    if (byte == 0x84)
        return 0xB5; /* the micro sign of Magic Lantern's font */
    if (byte == 0x96 || byte == 0x97)
        return 0x2013u + byte - 0x96; /* the dashes of Windows-1252 */
    return byte < 0xA0 ? UNICODE_REPLACEMENT : byte;
}

size_t unicode_decode(const char *text, uint32_t *character)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *character = bytes[0];
    if (bytes[0] < 0x80)
        return 1;

    size_t length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    uint32_t value = bytes[0] & (0x7Fu >> length);
    bool valid = bytes[0] >= 0xC0 && bytes[0] < 0xF8;
    for (size_t i = 1; valid && i < length; i++) {
        valid = (bytes[i] & 0xC0) == 0x80;
        value = value << 6 | (bytes[i] & 0x3Fu);
    }
    valid = valid && value >= smallest[length] && value <= 0x10FFFF && value >> 11 != 0xD800 >> 11;
    *character = valid ? value : legacy_character(bytes[0]);
    return valid ? length : 1;
}

size_t unicode_encode(uint32_t character, char text[UTF8_BYTES_MAX])
{
    static const unsigned char leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    size_t length = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        text[i] = (char)(0x80 | (character & 0x3F));
    text[0] = (char)(leads[length] | character);
    return length;
}

static bool is_between(uint32_t character, uint32_t low, uint32_t high)
{
    return character >= low && character <= high;
}

static bool is_other_space(uint32_t character)
{
    return character == '\v' || character == '\f' || character == 0xA0 ||
           is_between(character, 0x2000, 0x200A) || is_between(character, 0x2028, 0x2029) ||
           character == 0x202F || character == 0x205F || character == 0x3000;
}

static bool is_invisible(uint32_t character)
{
    if (character < ' ')
        return character != '\t' && character != '\n' && character != '\r';
    return is_between(character, 0x7F, 0x9F) || character == 0xAD ||
           is_between(character, 0x200B, 0x200F) || is_between(character, 0x202A, 0x202E) ||
           is_between(character, 0x2060, 0x2069) || character == 0xFEFF;
}

static const char *skip_range(const char *at, char low, char high)
{
    while (*at >= low && *at <= high)
        at++;
    return at;
}

static const char *skip_escape(const char *at)
{
    if (at[1] == ']') /* a window title or a link, up to a bell or the next escape */
        return at + 1 + strcspn(at + 1, "\a\033\n");
    at = at[1] == '[' ? skip_range(at + 2, ' ', '?') : skip_range(at + 1, ' ', '/');
    return *at >= '0' && *at <= '~' ? at + 1 : at;
}

static char *erase_character(const char *start, char *end)
{
    while (end > start && (*--end & 0xC0) == 0x80)
        ;
    return end;
}

static bool are_printable_ascii(const char *eight_bytes)
{
    const uint64_t ones = UINT64_MAX / 0xFF;
    uint64_t word;
    memcpy(&word, eight_bytes, sizeof(word));
    return (((word - ones * ' ') | (word + ones) | word) & ones * 0x80) == 0;
}

size_t unicode_clean(const char *raw, size_t length, char *clean)
{
    const char *end = raw + length;
    char *out = clean;
    while (raw < end) {
        if (end - raw >= 8 && are_printable_ascii(raw)) {
            out = mempcpy(out, raw, 8);
            raw += 8;
        } else if (*raw >= ' ' && *raw <= '~') {
            *out++ = *raw++;
        } else if (*raw == ESCAPE) {
            raw = skip_escape(raw);
        } else if (*raw == '\b') {
            out = erase_character(clean, out);
            raw++;
        } else if (*raw == '\0') {
            /* One NUL is noise. Several within a line stand for lost text: leave a mark. */
            const char *first = raw;
            while (raw < end && *raw == '\0')
                raw++;
            if (raw - first > 1 && out > clean && raw < end)
                out += unicode_encode(UNICODE_REPLACEMENT, out);
        } else {
            uint32_t character;
            raw += unicode_decode(raw, &character);
            if (is_other_space(character))
                *out++ = ' ';
            else if (!is_invisible(character))
                out += unicode_encode(character, out);
        }
    }
    *out = '\0';
    return (size_t)(out - clean);
}

char *unicode_clean_copy(const char *raw)
{
    size_t length = strlen(raw);
    char *clean = malloc(UNICODE_CLEAN_BYTES(length));
    if (clean)
        unicode_clean(raw, length, clean);
    return clean;
}

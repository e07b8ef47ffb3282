/* Reads the channel screen, whose numbers are hex without 0x. */
#include "sim/input/geometry/channel_screen.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "sim/base/remarks.h"
#include "sim/input/geometry/register_words.h"

static const struct label {
    const char *name;
    enum edmac_register offset;
} labels[] = {
    {"Size A", EDMAC_YA_XA}, {"Size B", EDMAC_YB_XB}, {"Size N", EDMAC_YN_XN},
    {"off1a", EDMAC_OFF1A},  {"off1b", EDMAC_OFF1B},  {"off2a", EDMAC_OFF2A},
    {"off2b", EDMAC_OFF2B},  {"off3", EDMAC_OFF3},    {"Address", EDMAC_ADDRESS},
    {"Flags", EDMAC_FLAGS},
};

/* These say nothing about the bytes that move. */
static const char *const idle_labels[] = {"State", "off40", "CBR handler", "CBR abort"};

struct screen {
    struct register_words words;
    enum direction direction;
    bool has_notation, is_in_notation;
};

static const char *skip_blanks(const char *at)
{
    return at + strspn(at, " \t");
}

static const char *next_line(const char *at)
{
    return skip_spaces(at + strcspn(at, "\r\n"));
}

/* What follows the label and its colon, or NULL. Spaces and letter case make no difference. */
static const char *after_label(const char *line, const char *label)
{
    for (; *label; label = skip_blanks(label + 1), line = skip_blanks(line + 1))
        if (tolower((unsigned char)*line) != tolower((unsigned char)*label))
            return NULL;
    return *line == ':' ? skip_blanks(line + 1) : NULL;
}

static bool is_size(const struct label *label)
{
    return label->offset >= EDMAC_YN_XN && label->offset <= EDMAC_YA_XA;
}

bool is_channel_screen(const char *text)
{
    for (const char *line = skip_spaces(text); *line; line = next_line(line))
        for (const struct label *label = labels; is_size(label); label++)
            if (after_label(line, label->name))
                return true;
    return false;
}

/* "(640 x 99)" repeats the word, so it shows a slip in typing. The camera prints it with signs. */
static bool check_halves(const char **cursor, uint32_t word, struct error *error)
{
    char *end;
    long long x = strtoll(*cursor + 1, &end, 10);
    const char *sign = skip_blanks(end);
    long long y = *sign && strchr("xX*", *sign) ? strtoll(sign + 1, &end, 10) : 0;
    if (end <= sign || *skip_blanks(end) != ')')
        return error_set(error, "expected a size such as (640 x 99)");
    *cursor = skip_blanks(end) + 1;
    return ((uint16_t)x == (uint16_t)word && (uint16_t)y == word >> 16) ||
           error_set(error, "hex %x means (%u x %u); check both against the camera", word,
                     word & 0xFFFF, word >> 16);
}

static bool read_word(struct screen *screen, const struct label *label, const char *at,
                      struct error *error)
{
    char *end;
    unsigned long long word = strtoull(at, &end, 16);
    if (!isxdigit((unsigned char)*at) || word > UINT32_MAX)
        return error_set(error, "expected a word in hex, as the screen shows it");
    at = skip_blanks(end);
    if (*at == '(' && is_size(label) && !check_halves(&at, (uint32_t)word, error))
        return false;
    if (*at == '(' && label->offset == EDMAC_FLAGS)
        at += strcspn(at, "\r\n");
    if (!strchr("\r\n", *skip_blanks(at)))
        return error_set(error, "unexpected '%s' after the word", excerpt_of(at).text);

    unsigned index = label->offset / 4;
    if (screen->words.seen >> index & 1)
        return error_set(error, "%s is given twice; type one channel only", label->name);
    screen->words.seen |= 1u << index;
    screen->words.image.words[index] = (uint32_t)word;
    return true;
}

static bool line_holds(const char *line, const char *text)
{
    return memmem(line, strcspn(line, "\r\n"), text, strlen(text)) != NULL;
}

static bool read_line(struct screen *screen, const char *line, unsigned digic, struct error *error)
{
    static const char title[] = "EDMAC channel #";
    const char *value;
    if (screen->is_in_notation && (*line == '(' || isdigit((unsigned char)*line)))
        return true;
    screen->is_in_notation = after_label(line, "Size") != NULL;
    screen->has_notation |= screen->is_in_notation;
    for (size_t i = 0; i < COUNT_OF(labels); i++)
        if ((value = after_label(line, labels[i].name)))
            return read_word(screen, &labels[i], value, error);
    for (size_t i = 0; i < COUNT_OF(idle_labels); i++)
        if (after_label(line, idle_labels[i]))
            return true;

    if (strncasecmp(line, title, strlen(title)) == 0)
        screen->direction = direction_of_channel(strtoll(line + strlen(title), NULL, 10), digic);
    else if (line_holds(line, "dir=read") || line_holds(line, "dir=write"))
        screen->direction = line_holds(line, "dir=read") ? DIRECTION_READ : DIRECTION_WRITE;
    else if (!screen->is_in_notation && !after_label(line, "Connection"))
        return error_set(error, "the channel screen has no such line; mend it or remove it");
    return true;
}

bool channel_screen_parse(const char *text, struct geometry_reading *reading, struct error *error)
{
    struct screen screen = {0};
    for (const char *line = skip_spaces(text); *line; line = next_line(line))
        if (!read_line(&screen, line, reading->digic, error))
            return error_at(error, "in '%s'", excerpt_of(line).text);

    for (const struct label *label = labels; label->offset >= EDMAC_YN_XN; label++) {
        if (screen.has_notation && !(screen.words.seen >> label->offset / 4 & 1)) {
            remark("ignored",
                   "the line 'Size' is not used, and missing lines such as '%s' count as 0. Type "
                   "them all, or give the notation alone",
                   label->name);
            break;
        }
    }
    register_words_finish(&screen.words, reading);
    reading->pasted.direction = screen.direction;
    return true;
}

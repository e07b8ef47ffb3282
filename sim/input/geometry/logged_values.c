/* Finds the address, the flags and the channel in pasted lines of a log. */
#include "sim/input/geometry/logged_values.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "models/edmac/generation.h"
#include "sim/base/remarks.h"

/* Takes `before` and a whole word. Base 0 is as in C. */
static bool take_word(const char **cursor, const char *before, int base, uint32_t *word)
{
    const char *at = skip_spaces(*cursor);
    char *end;
    if (strncmp(at, before, strlen(before)) != 0)
        return false;
    at = skip_spaces(at + strlen(before));
    unsigned long long number = strtoull(at, &end, base);
    if (!isxdigit((unsigned char)*at) || end == at || word_length(end) || number > UINT32_MAX)
        return false;
    *word = (uint32_t)number;
    *cursor = end;
    return true;
}

static const char *last_before(const char *text, const char *end, const char *mark)
{
    size_t length = strlen(mark);
    while (end > text)
        if (strncmp(--end, mark, length) == 0)
            return end;
    return NULL;
}

static void remark_unreadable(const char *what, const char *text)
{
    remark("ignored", "the %s in '%s' cannot be read. Mend the line, or use the options", what,
           excerpt_of(text).text);
}

void logged_values_of_call(const char *text, const char *geometry, struct geometry_reading *reading)
{
    const char *call = last_before(text, geometry, "SetEDmac("), *at = call;
    uint32_t channel, address, info, flags;
    if (!call)
        return;
    if (!take_word(&at, "SetEDmac(", 0, &channel) || !take_word(&at, ",", 0, &address) ||
        !take_word(&at, ",", 0, &info) || !take_word(&at, ",", 0, &flags) ||
        *skip_spaces(at) != ')') {
        remark_unreadable("address and flags", call);
        return;
    }
    reading->pasted.direction = direction_of_channel(channel, reading->digic);
    reading->pasted.has_address = true;
    reading->pasted.address = address;
    reading_take_flags(reading, flags);
}

/* Takes "MARK, LR: ff123456, chan: 11". */
static bool take_channel(const char **at, const char *mark, uint32_t *channel)
{
    uint32_t caller;
    return take_word(at, mark, 16, &caller) && take_word(at, ", chan:", 16, channel);
}

void logged_values_of_edmaclog(const char *text, const char *geometry,
                               struct geometry_reading *reading)
{
    struct pasted_values *pasted = &reading->pasted;
    const char *at = last_before(text, geometry, "SetSize, LR:");
    uint32_t channel, other, address;
    bool has_channel = at && take_channel(&at, "SetSize, LR:", &channel), are_several = false;
    remark("no-offsets", "edmaclog does not log the offsets, so they count as 0. If the transfer "
                         "skips bytes, give all its fields by name");
    if (has_channel)
        pasted->direction = direction_of_channel(channel, reading->digic);

    for (at = text; (at = strstr(at, "SetAddr, LR:"));) {
        const char *line = at;
        if (!take_channel(&at, "SetAddr, LR:", &other) ||
            !take_word(&at, ", addr:", 16, &address)) {
            remark_unreadable("address", line);
            at = line + 1;
        } else if (!has_channel || other == channel) {
            are_several |= pasted->has_address && pasted->address != address;
            pasted->has_address = true;
            pasted->address = address;
        }
    }
    if (are_several) {
        pasted->has_address = false;
        remark("ignored", "the lines give several addresses, so none is used. Paste only one");
    }
}

void logged_values_of_start(const char *start, struct geometry_reading *reading)
{
    struct pasted_values *pasted = &reading->pasted;
    const char *at = start;
    bool reads = word_is(start, "from");
    pasted->has_address = take_word(&at, reads ? "from" : "to", 16, &pasted->address);
    if (pasted->has_address)
        pasted->direction = reads ? DIRECTION_READ : DIRECTION_WRITE;
    else
        remark_unreadable("address", start);
}

void logged_values_of_flags(const char *flags, struct geometry_reading *reading)
{
    const char *at = flags;
    uint32_t word;
    if (!take_word(&at, "flags=", 16, &word))
        remark_unreadable("flags", flags);
    else if (generation_of(reading->digic)->wide_registers)
        reading_take_flags(reading, word);
    else
        remark("ignored",
               "the flags are not used, since qemu-eos prints them without the bits of the mode "
               "on DIGIC %u. Give --mode",
               reading->digic);
}

void logged_values_of_hook(const char *text, const char *flags, struct geometry_reading *reading)
{
    struct pasted_values *pasted = &reading->pasted;
    const char *channel = strstr(text, "EDMAC#"), *address = strstr(text, "addr"), *at = address;
    uint32_t word;
    if (channel && take_word(&channel, "EDMAC#", 10, &word))
        pasted->direction = direction_of_channel(word, reading->digic);
    pasted->has_address = take_word(&at, "addr=", 16, &pasted->address) ||
                          take_word(&at, "addr", 16, &pasted->address);
    if (!pasted->has_address)
        remark_unreadable("address", address);
    at = flags;
    if (flags && take_word(&at, ", flags", 16, &word))
        reading_take_flags(reading, word);
    else if (flags)
        remark_unreadable("flags", flags);
}

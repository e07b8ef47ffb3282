/* Gathers the words of one channel from the accesses in a text. */
#include "sim/input/geometry/pasted_accesses.h"

#include <stdlib.h>
#include <string.h>

#include "sim/base/remarks.h"

struct access {
    uint32_t address;
    uint64_t word;
    bool is_write, is_damaged;
};

/* "[0xC0F26110] <- 0x1DF02D0", or "->" for a read, at a '['. */
static bool read_access(const char *at, struct access *access)
{
    char *end;
    if (strncasecmp(at, "[0x", 3) != 0)
        return false;
    uint64_t address = strtoull(at + 1, &end, 16);
    if (*end != ']' || address > UINT32_MAX)
        return false;
    at = skip_spaces(end + 1);
    *access = (struct access){(uint32_t)address, .is_write = *at == '<', .is_damaged = true};
    if (strncmp(at, "<-", 2) == 0 || strncmp(at, "->", 2) == 0) {
        access->word = strtoull(at + 2, &end, 16);
        access->is_damaged = end == at + 2 || word_length(end) > 0;
    }
    return true;
}

bool pasted_accesses_gather(const char *text, unsigned digic, struct register_words *words,
                            struct error *error)
{
    struct access access;
    for (const char *at = strchr(text, '['); at; at = strchr(at + 1, '['))
        if (read_access(at, &access) && !access.is_damaged &&
            !register_words_claim(words, access.address, digic, error))
            return false;

    for (const char *at = strchr(text, '['); at && words->base; at = strchr(at + 1, '[')) {
        if (!read_access(at, &access) || access.address - words->base >= CHANNEL_BLOCK_BYTES)
            continue;
        if (!access.is_damaged && access.word > UINT32_MAX &&
            register_holds_geometry(register_at(access.address, digic)))
            return error_set(error, "the value in '%s' has more than 32 bits", excerpt_of(at).text);
        if (access.is_damaged || access.word > UINT32_MAX || access.address % 4)
            remark("ignored", "'%s' is damaged, and is left out", excerpt_of(at).text);
        else if (!register_words_put(words, access.address, (uint32_t)access.word, access.is_write,
                                     digic, error))
            return false;
    }
    return true;
}

void pasted_accesses_blame_generation(const char *text, unsigned digic, struct error *error)
{
    struct access access;
    for (const char *at = strchr(text, '['); at; at = strchr(at + 1, '['))
        if (read_access(at, &access) && !register_check_generation(access.address, digic, error))
            return;
}

/* Fills and inspects the buffers of Magic Lantern's model test. */
#include "sim/tools/replay/model_buffers.h"

#include <md5.h>
#include <string.h>

#define UNWRITTEN    0xEE
#define LETTER_BYTES 256
#define LETTERS      25

static uint32_t source_of(const struct system *system)
{
    return camera_default_address(&system->camera, true);
}

static uint32_t destination_of(const struct system *system)
{
    return camera_default_address(&system->camera, false);
}

void model_buffers_fill(struct system *system, uint32_t bytes)
{
    uint8_t source[PAGE_BYTES], destination[PAGE_BYTES];
    for (unsigned i = 0; i < PAGE_BYTES; i++)
        source[i] = (uint8_t)(2 * i | 1);
    memset(destination, UNWRITTEN, sizeof(destination));
    for (uint32_t done = 0; done < bytes; done += PAGE_BYTES) {
        system_load(system, source_of(system) + done, source, PAGE_BYTES);
        system_load(system, destination_of(system) + done, destination, PAGE_BYTES);
    }
    for (unsigned i = 0; i < LETTER_BYTES; i++)
        source[i] = (uint8_t)('A' + i % LETTERS);
    system_load(system, source_of(system), source, LETTER_BYTES);
}

static union evidence md5_of(const struct memory *memory, uint32_t address)
{
    union evidence digest;
    uint8_t page[PAGE_BYTES];
    MD5_CTX context;
    MD5Init(&context);
    for (uint32_t done = 0; done < MODEL_BUFFER_BYTES; done += PAGE_BYTES) {
        memory_read(memory, address + done, page, PAGE_BYTES);
        MD5Update(&context, page, PAGE_BYTES);
    }
    MD5End(&context, digest.text);
    return digest;
}

static char shown_as(uint8_t byte)
{
    if (byte >= 'A' && byte <= 'Z')
        return (char)byte;
    return (char)(byte == 0 ? '.' : byte == UNWRITTEN ? '-' : '?');
}

union evidence model_buffers_evidence(const struct system *system, enum claim_kind kind)
{
    if (kind != CLAIM_FIRST_BYTES)
        return md5_of(&system->memory,
                      kind == CLAIM_SOURCE_MD5 ? source_of(system) : destination_of(system));
    union evidence shown = {.text = ""};
    uint8_t bytes[EVIDENCE_CHARACTERS];
    memory_read(&system->memory, destination_of(system), bytes, sizeof(bytes));
    for (size_t i = 0; i < sizeof(bytes); i++)
        shown.text[i] = shown_as(bytes[i]);
    return shown;
}

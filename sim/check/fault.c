#include "sim/check/fault.h"

#include <string.h>

#include "sim/io/number.h"

#define STRAY_DISTANCE_BYTES 0x01000000u

static const char *const kind_names[] = {
    [FAULT_ADDRESS] = "address",           [FAULT_COUNT] = "count",
    [FAULT_MISSING_BEAT] = "missing-beat", [FAULT_EXTRA_BEAT] = "extra-beat",
    [FAULT_CORRUPT_BYTE] = "corrupt-byte", [FAULT_STRAY_WRITE] = "stray-write",
    [FAULT_END_ADDRESS] = "end-address",   [FAULT_INTERRUPT] = "interrupt",
};

bool fault_parse(const char *text, struct fault *fault, struct error *error)
{
    size_t length = strcspn(text, "@");
    int64_t beat = 0;
    if (text[length] && !number_parse_integer(text + length + 1, 0, INT64_MAX, &beat, error))
        return false;
    for (enum fault_kind kind = FAULT_ADDRESS; kind <= FAULT_INTERRUPT; kind++) {
        if (strlen(kind_names[kind]) != length || strncmp(kind_names[kind], text, length) != 0)
            continue;
        if (text[length] && (kind == FAULT_EXTRA_BEAT || kind >= FAULT_END_ADDRESS))
            return error_set(error, "%s happens at the end, so leave out the @", kind_names[kind]);
        *fault = (struct fault){kind, (uint64_t)beat};
        return true;
    }
    return error_set(error,
                     "'%s' is not a fault; use address, count, missing-beat, corrupt-byte or "
                     "stray-write, each with an optional @BEAT, or extra-beat, end-address or "
                     "interrupt",
                     text);
}

void fault_on_outputs(const struct fault *fault, uint64_t beats, struct rtl_outputs *outputs)
{
    bool at_beat = outputs->beat_valid && beats == fault->beat;
    bool at_end = outputs->busy && !outputs->walking;

    if (fault->kind == FAULT_ADDRESS && at_beat)
        outputs->beat_address ^= 0x20;
    if (fault->kind == FAULT_COUNT && at_beat)
        outputs->beat_bytes--;
    if (fault->kind == FAULT_MISSING_BEAT && at_beat)
        outputs->beat_valid = outputs->walking = false;
    if (fault->kind == FAULT_EXTRA_BEAT && at_end) {
        outputs->beat_valid = outputs->walking = true;
        outputs->beat_bytes = 2;
    }
    if (fault->kind == FAULT_END_ADDRESS && at_end)
        outputs->beat_address += 2;
    if (fault->kind == FAULT_INTERRUPT)
        outputs->irq = false;
}

void fault_on_burst(const struct fault *fault, uint64_t beats, const struct burst *burst,
                    unsigned mode, uint8_t *bytes, struct memory *memory)
{
    uint64_t index = fault->beat - beats;
    if (index >= burst->beats)
        return;
    if (fault->kind == FAULT_CORRUPT_BYTE)
        bytes[index == 0 ? 0 : index * mode - burst->address % mode] ^= 1;
    if (fault->kind == FAULT_STRAY_WRITE) {
        uint32_t address = burst->address ^ STRAY_DISTANCE_BYTES;
        uint8_t byte;
        memory_read(memory, address, &byte, 1);
        byte ^= 1;
        memory_write(memory, address, &byte, 1);
    }
}

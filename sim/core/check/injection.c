/* Applies a fault that was asked for. */
#include "sim/core/check/injection.h"

#define STRAY_DISTANCE_BYTES 0x01000000u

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

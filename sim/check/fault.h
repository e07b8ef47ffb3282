/* Faults put in on purpose, between the RTL and the checker, to show that the checker fails. */
#pragma once

#include "models/bus/arbiter.h"
#include "models/memory/memory.h"
#include "sim/shim/rtl.h"
#include "sim/support/error.h"

enum fault_kind {
    FAULT_NONE,
    FAULT_ADDRESS,
    FAULT_COUNT,
    FAULT_MISSING_BEAT,
    FAULT_EXTRA_BEAT,
    FAULT_CORRUPT_BYTE,
    FAULT_STRAY_WRITE,
    FAULT_END_ADDRESS,
    FAULT_INTERRUPT,
};

struct fault {
    enum fault_kind kind;
    uint64_t beat;
};

/* KIND or KIND@BEAT, such as "address@5912". */
bool fault_parse(const char *text, struct fault *fault, struct error *error);

/* `beats` is how many the channel has given so far. */
void fault_on_outputs(const struct fault *fault, uint64_t beats, struct rtl_outputs *outputs);
/* `beats` is how many came before this burst, whose bytes are on their way to or from memory. */
void fault_on_burst(const struct fault *fault, uint64_t beats, const struct burst *burst,
                    unsigned mode, uint8_t *bytes, struct memory *memory);

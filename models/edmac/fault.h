/* A fault to put into a channel on purpose, to show that the checker fails. */
#pragma once

#include <stdint.h>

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

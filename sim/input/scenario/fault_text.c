/* Reads the name and the place of a fault to inject. */
#include "sim/input/scenario/fault_text.h"

#include <string.h>

#include "sim/base/text/number.h"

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

/* Compares a peer's accesses with its reference code. */
#include "sim/core/check/peer_check.h"

#include <inttypes.h>
#include <stdio.h>

void peer_check_start(struct peer_check *check, const struct settings *settings)
{
    check->settings = *settings;
    check->done_bytes[false] = check->done_bytes[true] = 0;
}

/* Starts a message, and gives the failure to add to. NULL if there is an earlier one. */
static struct failure *fail(const struct peer_check *check, enum verdict verdict, uint64_t time_ps)
{
    struct failure *failure = check->memory->failure;
    if (!failure_begin(failure, verdict, time_ps, NO_CHANNEL, 0))
        return NULL;
    failure_append(failure, " on %s", check->name.text);
    return failure;
}

static bool report_count(const struct peer_check *check, uint64_t time_ps, bool written,
                         uint64_t bytes)
{
    struct failure *failure = fail(check, VERDICT_MISMATCH, time_ps);
    if (failure)
        failure_append(failure,
                       ": a wrong length\n  model     %s %" PRIu64 " bytes\n  expected  %" PRIu64
                       "\n",
                       written ? "writes" : "reads", bytes,
                       check->reference->bytes(&check->settings, written));
    return false;
}

static bool check_address(const struct peer_check *check, uint64_t time_ps, bool written,
                          uint64_t n, uint32_t address)
{
    uint32_t expected = check->reference->address(&check->settings, written, n);
    if (address == expected && physical_address(address) < check->ram_bytes)
        return true;
    struct failure *failure =
        fail(check, address == expected ? VERDICT_BUS_ERROR : VERDICT_MISMATCH, time_ps);
    if (!failure)
        return false;
    failure_append(failure, ", byte %" PRIu64 " of those that it %s\n", n,
                   written ? "writes" : "reads");
    if (address == expected)
        failure_append(failure, "  0x%08x is past the end of RAM, 0x%08x\n", address,
                       check->ram_bytes);
    else
        failure_append(failure, "  model     0x%08x\n  expected  0x%08x\n", address, expected);
    return false;
}

bool peer_check_access(struct peer_check *check, uint64_t time_ps, const struct peer_step *step)
{
    bool written = step->kind == PEER_WRITE;
    uint64_t first = check->done_bytes[written];
    if (first + step->bytes > check->reference->bytes(&check->settings, written))
        return report_count(check, time_ps, written, first + step->bytes);
    for (uint32_t i = 0; i < step->bytes; i++) {
        if (!check_address(check, time_ps, written, first + i, step->address + i))
            return false;
        if (written)
            check->expected[i] =
                check->reference->value(&check->settings, first + i, check->window);
    }
    check->access_first = first;
    check->done_bytes[written] += step->bytes;
    return true;
}

void peer_check_read(struct peer_check *check, uint32_t address, uint32_t offset, uint32_t count)
{
    memory_read(&check->memory->expected, address, check->expected, count);
    for (uint32_t i = 0; i < count; i++)
        check->window[(check->access_first + offset + i) % PEER_WINDOW_BYTES] = check->expected[i];
}

bool peer_check_written(struct peer_check *check, uint64_t time_ps, uint32_t address,
                        uint32_t offset, uint32_t count)
{
    const uint8_t *expected = check->expected + offset;
    memory_write(&check->memory->expected, address, expected, count);
    if (memory_holds(check->memory->actual, address, expected, count))
        return true;

    while (memory_holds(check->memory->actual, address, expected, 1))
        address++, expected++;
    uint8_t held;
    memory_read(check->memory->actual, address, &held, 1);
    struct failure *failure = fail(check, VERDICT_MISMATCH, time_ps);
    if (failure)
        failure_append(failure,
                       ": a corrupt byte\n  memory    0x%08x holds 0x%02x\n  expected  0x%02x\n",
                       address, held, *expected);
    return false;
}

bool peer_check_end(struct peer_check *check, uint64_t time_ps)
{
    for (int written = 0; written < 2; written++)
        if (check->done_bytes[written] != check->reference->bytes(&check->settings, written))
            return report_count(check, time_ps, written, check->done_bytes[written]);
    return true;
}

/* Decides whether each logged number matches, differs, or proves nothing. */
#include "sim/tools/replay/comparison.h"

#include "models/edmac/extent.h"

#define HEX_DIGIT_BITS 4

/* Whether more hex digits after those of `logged` can give an address from `low` to `high`. */
static bool may_grow_into(uint64_t logged, uint64_t low, uint64_t high)
{
    for (unsigned shift = 0; shift <= 32; shift += HEX_DIGIT_BITS)
        if (logged >= low >> shift && logged <= high >> shift)
            return true;
    return false;
}

/* A camera's pointer may lack the top bits. */
static bool may_be_part_of(const struct camera *camera, uint64_t logged, uint32_t address,
                           uint64_t span_bytes)
{
    uint32_t physical = camera_physical_address(camera, address);
    return may_grow_into(logged, address, address + span_bytes) ||
           may_grow_into(logged, physical, physical + span_bytes);
}

/* A last line without a newline is often whole, so it is excused only if a cut can explain it. */
static bool is_explained_by_cut(const struct logged_transfer *transfer, const struct claim *claim,
                                const struct camera *camera)
{
    const struct transfer *held = &transfer->setup.transfer;
    struct extent lines = geometry_extent(&held->geometry);
    uint64_t logged = claim->logged.number;
    if (claim->kind == CLAIM_POINTER &&
        may_be_part_of(camera, logged, held->address + (uint32_t)lines.low,
                       (uint64_t)(lines.high - lines.low)))
        return true;
    return may_be_part_of(camera, logged, transfer->end_address, 0) ||
           (transfer->setup.other.exists &&
            may_be_part_of(camera, logged, logged_other_end_address(transfer), 0));
}

static void compare_number(const struct logged_transfer *transfer, struct claim *claim,
                           const struct camera *camera)
{
    static const unsigned needs[] = {
        [CLAIM_START] = KNOWN_ADDRESS,
        [CLAIM_POINTER] = KNOWN_PATH,
        [CLAIM_BYTES] = KNOWN_SIZE,
        [CLAIM_END] = KNOWN_PATH,
    };
    if (!logged_knows(transfer, needs[claim->kind]))
        return;
    claim->simulated.number = claim->kind == CLAIM_START   ? transfer->setup.transfer.address
                              : claim->kind == CLAIM_BYTES ? transfer->bytes
                                                           : transfer->end_address;
    claim->may_be_cut = claim->may_be_cut && is_explained_by_cut(transfer, claim, camera);
    if (claim->logged.number == claim->simulated.number)
        claim->verdict = LOG_MATCH;
    else if (claim->may_be_cut || (transfer->address_assumed && claim->kind != CLAIM_BYTES))
        claim->excused = true;
    else
        claim->verdict = LOG_DIFFERS;
}

void comparison_of_numbers(struct logged_transfer *transfer, const struct camera *camera)
{
    for (size_t i = 0; i < transfer->claim_count; i++)
        compare_number(transfer, &transfer->claims[i], camera);
}

/* A start address or a source that agrees says nothing of where the bytes went. */
enum log_verdict comparison_verdict(const struct logged_transfer *transfer)
{
    enum log_verdict verdict = LOG_UNCHECKED;
    for (size_t i = 0; i < transfer->claim_count; i++) {
        const struct claim *claim = &transfer->claims[i];
        if (claim->verdict == LOG_DIFFERS)
            return LOG_DIFFERS;
        if (claim->verdict == LOG_MATCH && claim->kind != CLAIM_START &&
            claim->kind != CLAIM_SOURCE_MD5)
            verdict = LOG_MATCH;
    }
    return verdict;
}

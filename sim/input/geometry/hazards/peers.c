/* Finds what is risky in a peer's pass, and words the warnings. */
#include "sim/input/geometry/hazards/hazards.h"
#include "sim/input/geometry/hazards/overlap.h"

#define WORD_BYTES 4

/* Every peer goes up or down through memory, so its first and last words bound the rest. */
static struct transfer reach_of(const struct peer_reference *reference,
                                const struct settings *settings, bool written)
{
    uint64_t bytes = reference->bytes(settings, written);
    if (bytes == 0)
        return (struct transfer){0};
    uint32_t first = reference->address(settings, written, 0);
    int64_t last = (int32_t)(reference->address(settings, written, bytes - 1) - first);
    struct transfer reach = {.geometry.xb = (uint32_t)(last + 1), .address = first};
    if (last < 0) {
        reach.geometry.xb = (uint32_t)(2 * WORD_BYTES - 1 - last);
        reach.address = first + WORD_BYTES - reach.geometry.xb;
    }
    return reach;
}

void hazards_of_peer(struct warnings *warnings, const char *who, const struct camera *camera,
                     const struct peer_kind *kind, const struct settings *settings)
{
    struct lattices spans[2];
    for (int written = 0; written < 2; written++) {
        struct transfer reach = reach_of(&kind->reference, settings, written);
        spans[written] = geometry_lattices(&reach.geometry, reach.address);
        if (reach.geometry.xb > 0)
            hazards_of_high_address(warnings, who, camera,
                                    kind->reference.address(settings, written, 0));
        if (physical_address(reach.address) + (int64_t)reach.geometry.xb > camera->ram_bytes)
            warnings_add(warnings, "leaves-ram",
                         "%s: what it %s, 0x%08x to 0x%08x, is not all in RAM, so a camera would "
                         "hang or use unrelated memory. Move it, or make it smaller",
                         who, written ? "writes" : "reads", reach.address,
                         reach.address + reach.geometry.xb - 1);
    }
    const struct lattices *read_span = &spans[false], *written_span = &spans[true];
    struct overlap shared =
        overlap_between(written_span, read_span, PHYSICAL_SPAN_BYTES, HAZARD_SEARCH_STEPS);
    if (shared.verdict == OVERLAP_FOUND)
        warnings_add(warnings, "overlap",
                     "%s: the ranges that it reads and writes overlap, at 0x%08x for one, so the "
                     "result can depend on the size of its accesses, which is assumed. Use buffers "
                     "that lie apart",
                     who, (uint32_t)shared.address);
    hazards_of_settings(warnings, who, &kind->info, settings);
}

void hazards_of_settings(struct warnings *warnings, const char *who, const struct kind_info *kind,
                         const struct settings *settings)
{
    const char *doubt = kind->doubt ? kind->doubt(settings) : NULL;
    if (doubt)
        warnings_add(warnings, "not-modelled", "%s: %s", who, doubt);
}

/* Finds what is risky in a peer's pass, and words the warnings. */
#include "sim/input/geometry/hazards/hazards.h"
#include "sim/input/geometry/hazards/overlap.h"

static void warn_of_place(struct warnings *warnings, const char *who, const struct camera *camera,
                          const struct transfer *transfer, bool written)
{
    struct extent extent = geometry_extent(&transfer->geometry);
    uint32_t lowest = (uint32_t)(transfer->address + extent.low);
    if (extent.high > extent.low)
        hazards_of_high_address(warnings, who, camera, transfer->address);
    if (physical_address(lowest) + extent.high - extent.low > camera->ram_bytes)
        warnings_add(warnings, "leaves-ram",
                     "%s: what it %s, 0x%08x to 0x%08x, is not all in RAM, so a camera would hang "
                     "or use unrelated memory. Move it, or make it smaller",
                     who, written ? "writes" : "reads", lowest,
                     (uint32_t)(transfer->address + extent.high - 1));
}

void hazards_of_peer(struct warnings *warnings, const char *who, const struct camera *camera,
                     const struct peer_kind *kind, const struct settings *settings)
{
    struct lattices spans[2];
    for (int written = 0; written < 2; written++) {
        struct transfer transfer = peer_transfer(kind, settings, written);
        spans[written] = geometry_lattices(&transfer.geometry, transfer.address);
        warn_of_place(warnings, who, camera, &transfer, written);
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

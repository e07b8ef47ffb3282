/* Finds what is risky in the two ends of a copy, and words the warnings. */
#include <inttypes.h>
#include <stdio.h>

#include "models/edmac/connection.h"
#include "models/min_max.h"
#include "sim/input/geometry/hazards/hazards.h"
#include "sim/input/geometry/hazards/overlap.h"

void hazards_of_widths(struct warnings *warnings, const struct camera *camera,
                       const struct transfer *read, const struct transfer *write)
{
    unsigned read_mode = mode_of_flags(read->flags, camera->digic);
    unsigned write_mode = mode_of_flags(write->flags, camera->digic);
    if (read_mode != write_mode)
        warnings_add(warnings, "unequal-widths",
                     "the reader moves %u bytes a word and the writer %u, so each word %s. Use "
                     "%u-byte mode on both sides",
                     read_mode, write_mode,
                     read_mode > write_mode ? "loses its extra bytes" : "is padded with zeros",
                     min_u32(read_mode, write_mode));
}

void hazards_of_word_counts(struct warnings *warnings, const struct camera *camera,
                            const struct transfer *read, const struct transfer *write)
{
    unsigned read_mode = mode_of_flags(read->flags, camera->digic);
    unsigned write_mode = mode_of_flags(write->flags, camera->digic);
    uint64_t read_words = connection_words(geometry_bytes(&read->geometry), read_mode);
    uint64_t write_words = connection_words(geometry_bytes(&write->geometry), write_mode);
    if (read_words != write_words)
        warnings_add(warnings, "unequal-words",
                     "the reader gives %" PRIu64 " words and the writer takes %" PRIu64
                     ", so the %s never finishes, and firmware that waits for it hangs. Make the "
                     "writer move %" PRIu64 " bytes, or the reader %" PRIu64,
                     read_words, write_words, read_words > write_words ? "reader" : "writer",
                     read_words * write_mode, write_words * read_mode);
}

void hazards_of_shared_bytes(struct warnings *warnings, const struct camera *camera,
                             const struct transfer *read, const struct transfer *write)
{
    struct lattices destination = geometry_lattices(&write->geometry, write->address);
    struct lattices source = geometry_lattices(
        &read->geometry,
        (int64_t)write->address + camera_distance_bytes(camera, write->address, read->address));
    struct overlap shared =
        overlap_between(&destination, &source, camera_span_bytes(camera), HAZARD_SEARCH_STEPS);
    if (shared.verdict == OVERLAP_NONE)
        return;

    char finding[96] = "may overlap (their lines interleave too finely to tell quickly)";
    if (shared.verdict == OVERLAP_FOUND)
        snprintf(finding, sizeof(finding), "overlap, at 0x%08x for one", (uint32_t)shared.address);

    struct extent from = geometry_extent(&read->geometry), to = geometry_extent(&write->geometry);
    int64_t clear = (read->address + from.high - to.low + 1) & ~INT64_C(1);
    char advice[64] = "Use buffers that lie apart";
    if (camera_physical_address(camera, read->address) + from.high + to.high - to.low <
        camera->ram_bytes)
        snprintf(advice, sizeof(advice), "A destination of 0x%08x is clear", (uint32_t)clear);
    warnings_add(warnings, "overlap",
                 "the source and the destination %s. What is read there depends on timing, so a "
                 "camera may give other data. %s",
                 finding, advice);
}

void hazards_of_copy(struct warnings *warnings, const struct camera *camera,
                     const struct transfer *read, const struct transfer *write)
{
    hazards_of_widths(warnings, camera, read, write);
    hazards_of_word_counts(warnings, camera, read, write);
    hazards_of_shared_bytes(warnings, camera, read, write);
}

void hazards_of_unmoved_words(struct warnings *warnings, const char *who, int connection,
                              uint64_t words)
{
    warnings_add(warnings, "unequal-words",
                 "%s: its partners on connection %d leave %" PRIu64 " of its words unmoved, so it "
                 "never finishes on a camera",
                 who, connection, words);
}

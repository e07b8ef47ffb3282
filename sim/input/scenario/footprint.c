/* Describes a channel's memory and a peer's alike, and searches two rings for a shared byte. */
#include "sim/input/scenario/footprint.h"

#include "models/edmac/routing.h"

#define OVERLAP_STEPS_MAX 10000
#define HALVINGS_MAX      400

struct footprint master_footprint(const struct scenario *scenario, size_t index, bool written)
{
    struct master master = scenario_master(scenario, index);
    struct footprint it = {.buffers = master_buffers(&master)};
    if (master.peer_job) {
        const struct peer_job *peer_job = master.peer_job;
        it.frame_bytes = peer_job->kind->reference.bytes(&peer_job->settings, written);
        it.first_frame = peer_transfer(peer_job->kind, &peer_job->settings, written);
    } else if (channel_reads(master.job->channel) != written) {
        it.frame_bytes = geometry_bytes(&master.job->transfer.geometry);
        it.first_frame = master.job->transfer;
        it.buffer_bytes = it.buffers > 1 ? master.job->buffer_bytes : 0;
    }
    it.extent = geometry_extent(&it.first_frame.geometry);
    it.buffers_used = master_buffers_used(scenario, index);
    return it;
}

uint32_t footprint_address(const struct footprint *footprint, uint64_t frame)
{
    uint32_t buffer = (uint32_t)(frame % footprint->buffers);
    return physical_address(footprint->first_frame.address + buffer * footprint->buffer_bytes);
}

bool footprints_have_same_ring(const struct footprint *first, const struct footprint *second)
{
    return first->buffers == second->buffers && first->buffer_bytes == second->buffer_bytes;
}

/* Neighbouring buffers of a ring. */
struct stretch {
    const struct footprint *footprint;
    uint32_t first, count;
};

static struct stretch all_buffers(const struct footprint *footprint)
{
    return (struct stretch){footprint, 0, footprint->frame_bytes ? footprint->buffers_used : 0};
}

static struct stretch first_buffer(const struct footprint *footprint)
{
    return (struct stretch){footprint, 0, all_buffers(footprint).count > 0};
}

/* Each frame as one block, with the gaps between its lines. */
static struct lattices outline_of(struct stretch stretch)
{
    const struct footprint *it = stretch.footprint;
    return lattices_of_rectangle(footprint_address(it, stretch.first) + it->extent.low,
                                 it->extent.high - it->extent.low, stretch.count, it->buffer_bytes);
}

static bool outlines_may_meet(struct stretch first, struct stretch second)
{
    if (first.count == 0 || second.count == 0)
        return false;
    struct lattices a = outline_of(first), b = outline_of(second);
    return overlap_between(&a, &b, PHYSICAL_SPAN_BYTES, OVERLAP_STEPS_MAX).verdict != OVERLAP_NONE;
}

static struct lattices lines_of(struct stretch buffer)
{
    return geometry_lattices(&buffer.footprint->first_frame.geometry,
                             footprint_address(buffer.footprint, buffer.first));
}

struct search {
    enum buffer_pairs pairs;
    int halvings_left;
    struct shared_byte found;
};

static void search_two_buffers(struct search *search, struct stretch first, struct stretch second)
{
    if (search->pairs == PAIRS_OF_UNEQUAL_NUMBERS && first.first == second.first)
        return;
    struct lattices a = lines_of(first), b = lines_of(second);
    struct overlap shared = overlap_between(&a, &b, PHYSICAL_SPAN_BYTES, OVERLAP_STEPS_MAX);
    if (shared.verdict != OVERLAP_NONE)
        search->found = (struct shared_byte){shared.verdict, first.first + second.first == 0,
                                             physical_address((uint32_t)shared.address)};
}

static void search_stretches(struct search *search, struct stretch first, struct stretch second)
{
    if (search->found.verdict == OVERLAP_FOUND || !outlines_may_meet(first, second))
        return;
    if (first.count == 1 && second.count == 1) {
        search_two_buffers(search, first, second);
        return;
    }
    if (search->halvings_left == 0) {
        search->found.verdict = OVERLAP_UNKNOWN;
        return;
    }
    struct stretch longer = first.count >= second.count ? first : second;
    struct stretch other = first.count >= second.count ? second : first;
    struct stretch low = {longer.footprint, longer.first, longer.count / 2};
    struct stretch high = {longer.footprint, low.first + low.count, longer.count - low.count};
    search->halvings_left--;
    search_stretches(search, low, other);
    search_stretches(search, high, other);
}

struct shared_byte footprints_share(const struct footprint *first, const struct footprint *second,
                                    enum buffer_pairs pairs)
{
    struct search search = {pairs, HALVINGS_MAX, {OVERLAP_NONE}};
    if (first->buffer_bytes != second->buffer_bytes) {
        search_stretches(&search, all_buffers(first), all_buffers(second));
        return search.found;
    }
    /* Both rings take the same step, so only the distance between two buffers matters. */
    search_stretches(&search, first_buffer(first), all_buffers(second));
    search_stretches(&search, all_buffers(first), first_buffer(second));
    return search.found;
}

bool master_holds_buffers_of(const struct scenario *scenario, size_t reader, size_t writer)
{
    if (!master_follows(scenario, reader, writer))
        return false;
    struct footprint read = master_footprint(scenario, reader, false);
    struct footprint written = master_footprint(scenario, writer, true);
    if (master_is_paced(scenario, writer) &&
        footprints_share(&read, &written, PAIRS_ALL).verdict != OVERLAP_NONE)
        return true;
    /* A peer has no ring, so a wait would make the two take turns, which no firmware asks for. */
    return scenario_master(scenario, reader).job && scenario_master(scenario, writer).job &&
           outlines_may_meet(first_buffer(&read), first_buffer(&written));
}

uint64_t master_buffer_holders(const struct scenario *scenario, size_t writer)
{
    uint64_t holders = 0;
    for (size_t reader = 0; reader < scenario_master_count(scenario); reader++)
        holders |= (uint64_t)master_holds_buffers_of(scenario, reader, writer) << reader;
    return holders;
}

/*
 * `after` orders only frames of the same number. A run also keeps a writer from the frames that
 * its readers still need. Any other byte that one master writes and another uses is a race.
 */
#include "sim/input/scenario/races.h"

#include "sim/input/scenario/footprint.h"

/* What one master reads, or what it writes. */
struct use {
    size_t index;
    struct master master;
    bool writes;
    struct footprint footprint;
};

static struct use use_of(const struct scenario *scenario, size_t index, bool writes)
{
    return (struct use){index, scenario_master(scenario, index), writes,
                        master_footprint(scenario, index, writes)};
}

static const char *verb_of(const struct use *use)
{
    return use->writes ? "writes" : "reads";
}

static bool are_one_copy(const struct use *user, const struct use *writer)
{
    const struct job *reading = user->master.job, *writing = writer->master.job;
    return reading && writing && !job_counts_in_total(reading) &&
           reading->connection == writing->connection;
}

/* A search that gives up is no proof that the two lie apart, so it warns too. */
static struct shared_byte search_shared(const struct use *first, const struct use *second,
                                        enum buffer_pairs pairs, struct warnings *warnings)
{
    struct shared_byte shared = footprints_share(&first->footprint, &second->footprint, pairs);
    if (shared.verdict == OVERLAP_UNKNOWN)
        warnings_add(warnings, "overlap",
                     "what %s %s and what %s %s may overlap (their lines interleave too finely to "
                     "tell quickly). Give both the same 'buffer_bytes', or memory that lies "
                     "apart",
                     first->master.name.text, verb_of(first), second->master.name.text,
                     verb_of(second));
    return shared;
}

/* hazards_of_copy() speaks for the first buffers. */
static void warn_of_copy(const struct use *reader, const struct use *writer,
                         struct warnings *warnings)
{
    struct shared_byte shared = search_shared(reader, writer, PAIRS_ALL, warnings);
    if (shared.verdict == OVERLAP_FOUND && !shared.is_in_first_buffers)
        warnings_add(warnings, "overlap",
                     "the source of the copy from %s to %s and its destination overlap in a later "
                     "buffer, at 0x%08x for one. Use rings that lie apart",
                     reader->master.name.text, writer->master.name.text, shared.address);
}

static void warn_of_unordered(const struct use *user, const struct use *writer,
                              struct warnings *warnings)
{
    struct shared_byte shared = search_shared(user, writer, PAIRS_ALL, warnings);
    if (shared.verdict == OVERLAP_FOUND)
        warnings_add(warnings, "overlap",
                     "%s %s 0x%08x, which %s writes, and neither is after the other, so what %s "
                     "depends on timing. Give it 'after = %s'",
                     user->master.name.text, user->writes ? "also writes" : "reads", shared.address,
                     writer->master.name.text, user->writes ? "stays there" : "it gets",
                     writer->master.name.text);
}

static bool repeats(const struct scenario *scenario, const struct use *use)
{
    return use->master.frames > 1 || master_goes_on(scenario, use->index);
}

/* The reader is after the writer, which neither waits for it nor is watched. */
static void warn_of_free_writer(const struct scenario *scenario, const struct use *reader,
                                const struct use *writer, struct warnings *warnings)
{
    if (!repeats(scenario, writer))
        return;
    struct shared_byte shared = search_shared(reader, writer, PAIRS_ALL, warnings);
    if (shared.verdict == OVERLAP_FOUND)
        warnings_add(warnings, "overlap",
                     "%s reads 0x%08x, which %s writes in another frame without waiting for it, so "
                     "the result depends on timing. Give %s an 'fps', and the run checks that "
                     "nothing unread is overwritten",
                     reader->master.name.text, shared.address, writer->master.name.text,
                     writer->master.name.text);
}

/* A writer's own warning says so if its frames run into each other. */
static bool frames_fit_buffers(const struct footprint *it)
{
    return it->buffers == 1 || it->extent.high - it->extent.low <= it->buffer_bytes;
}

static void warn_of_later_frames(const struct scenario *scenario, const struct use *follower,
                                 const struct use *leader, struct warnings *warnings)
{
    bool is_in_step =
        leader->writes && footprints_have_same_ring(&follower->footprint, &leader->footprint);
    if (!repeats(scenario, leader) || (is_in_step && !frames_fit_buffers(&leader->footprint)))
        return;
    struct shared_byte shared = search_shared(
        follower, leader, is_in_step ? PAIRS_OF_UNEQUAL_NUMBERS : PAIRS_ALL, warnings);
    if (shared.verdict == OVERLAP_FOUND)
        warnings_add(warnings, "overlap",
                     "%s %s 0x%08x, which %s %s in another frame. 'after' orders only frames of "
                     "the same number, so the result depends on timing. Correct the addresses or "
                     "the rings",
                     follower->master.name.text, verb_of(follower), shared.address,
                     leader->master.name.text, verb_of(leader));
}

static void warn_of_holder(const struct scenario *scenario, const struct use *reader,
                           const struct use *writer, struct warnings *warnings)
{
    const char *name = reader->master.name.text, *writer_name = writer->master.name.text;
    const struct footprint *read = &reader->footprint, *written = &writer->footprint;
    if (footprints_have_same_ring(read, written))
        warn_of_later_frames(scenario, reader, writer, warnings);
    else
        warnings_add(warnings, "ring",
                     "%s reads what %s writes, but their rings differ: 'buffers' is %u and %u, and "
                     "'buffer_bytes' %u and %u. Give %s, or memory that lies apart",
                     name, writer_name, read->buffers, written->buffers, read->buffer_bytes,
                     written->buffer_bytes,
                     reader->master.job && writer->master.job
                         ? "both the same ring"
                         : "the channel one buffer, as a peer has");

    if (master_goes_on(scenario, writer->index) && !master_goes_on(scenario, reader->index))
        warnings_add(warnings, "ring",
                     "%s has fewer frames than %s, whose buffers it reads, so the long run leaves "
                     "it out. If it is to read every frame, remove 'frames' from it and from the "
                     "masters that it is after",
                     name, writer_name);
}

static void warn_of_pair(const struct scenario *scenario, const struct use *user,
                         const struct use *writer, struct warnings *warnings)
{
    if (!user->writes && master_holds_buffers_of(scenario, user->index, writer->index))
        warn_of_holder(scenario, user, writer, warnings);
    else if (are_one_copy(user, writer))
        warn_of_copy(user, writer, warnings);
    else if (!user->writes && master_follows(scenario, user->index, writer->index))
        warn_of_free_writer(scenario, user, writer, warnings);
    else if (master_follows(scenario, user->index, writer->index))
        warn_of_later_frames(scenario, user, writer, warnings);
    else if (master_follows(scenario, writer->index, user->index))
        warn_of_later_frames(scenario, writer, user, warnings);
    else
        warn_of_unordered(user, writer, warnings);
}

void races_warn(const struct scenario *scenario, size_t master, struct warnings *warnings)
{
    struct use reading = use_of(scenario, master, false), writing = use_of(scenario, master, true);
    for (size_t other = 0; other < scenario_master_count(scenario); other++) {
        struct use writer = use_of(scenario, other, true);
        if (other != master && reading.footprint.frame_bytes > 0)
            warn_of_pair(scenario, &reading, &writer, warnings);
        if (other < master && writing.footprint.frame_bytes > 0)
            warn_of_pair(scenario, &writing, &writer, warnings);
    }
}

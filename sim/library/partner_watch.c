/*
 * Warns about the two ends of a copy. One transfer may have several partners in turn,
 * so unequal numbers of words are a mistake only once firmware gives up or the test ends.
 */
#include "sim/library/partner_watch.h"

#include "models/edmac/connection.h"
#include "models/min_max.h"
#include "sim/input/geometry/hazards/hazards.h"

static bool is_copying(const struct channel *channel)
{
    return channel_is_busy(channel) && channel->driver.stream.link &&
           channel->driver.stream.link->passes_through;
}

bool are_partners(const struct channel *one, const struct channel *other)
{
    return is_copying(one) && is_copying(other) && one->reads != other->reads &&
           one->driver.stream.link == other->driver.stream.link;
}

static void note_pair(struct partner_watch *watch, const struct camera *camera,
                      const struct channel *reader, const struct channel *writer,
                      struct warnings *warnings)
{
    struct transfer read = started_transfer(reader), write = started_transfer(writer);
    hazards_of_widths(warnings, camera, &read, &write);
    hazards_of_shared_bytes(warnings, camera, &read, &write);

    struct partners *of_reader = &watch->of_channel[reader->number];
    struct partners *of_writer = &watch->of_channel[writer->number];
    bool both_new = of_reader->count == 0 && of_writer->count == 0;
    *of_reader = (struct partners){of_reader->count + 1, both_new, .latest = write};
    *of_writer = (struct partners){of_writer->count + 1, both_new, .latest = read};
}

void partners_note_start(struct partner_watch *watch, const struct system *system,
                         const struct channel *started, struct warnings *warnings)
{
    watch->of_channel[started->number] = (struct partners){0};
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++) {
        const struct channel *other = system->channels[number];
        if (are_partners(started, other))
            note_pair(watch, &system->camera, started->reads ? started : other,
                      started->reads ? other : started, warnings);
    }
}

static uint64_t words_left(const struct channel *channel)
{
    const struct stream *stream = &channel->driver.stream;
    return connection_words(stream->bytes - stream->link_bytes, stream->mode);
}

/* Its words that the partners now at work will not move. */
static uint64_t words_unmoved(const struct system *system, const struct channel *waiting)
{
    uint64_t movable = 0;
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++)
        if (are_partners(waiting, system->channels[number]))
            movable = max_u64(movable, words_left(system->channels[number]));
    return words_left(waiting) - min_u64(movable, words_left(waiting));
}

void partners_warn_of_wait(const struct partner_watch *watch, const struct system *system,
                           const struct channel *waiting, struct warnings *warnings)
{
    if (!is_copying(waiting) || words_unmoved(system, waiting) == 0)
        return;
    const struct partners *partners = &watch->of_channel[waiting->number];
    struct transfer own = started_transfer(waiting);
    struct label who = channel_label(waiting->number);
    int connection = waiting->driver.stream.connection;
    if (partners->count == 0)
        warnings_add(warnings, "no-partner",
                     "%s: no %s channel started on connection %d while it waited, so it never "
                     "finishes. Route one to that connection, and start it",
                     who.text, waiting->reads ? "write" : "read", connection);
    else if (partners->is_one_to_one)
        hazards_of_word_counts(warnings, &system->camera, waiting->reads ? &own : &partners->latest,
                               waiting->reads ? &partners->latest : &own);
    else if (!partners->was_aborted)
        hazards_of_unmoved_words(warnings, who.text, connection, words_unmoved(system, waiting));
}

void partners_note_abort(struct partner_watch *watch, const struct system *system,
                         const struct channel *aborted, struct warnings *warnings)
{
    partners_warn_of_wait(watch, system, aborted, warnings);
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++)
        if (are_partners(aborted, system->channels[number]))
            watch->of_channel[number].was_aborted = true;
}

/* Pairs the logged reads and writes that share a stream. */
#include "sim/tools/replay/pairing.h"

#include "models/edmac/connection.h"
#include "models/edmac/routing.h"
#include "models/min_max.h"
#include "sim/input/geometry/hazards/remedies.h"

uint64_t pairing_words(const struct transfer *transfer, unsigned digic)
{
    return connection_words(geometry_bytes(&transfer->geometry),
                            mode_of_flags(transfer->flags, digic));
}

const struct logged_transfer *pairing_sole_partner(const struct logged_transfer *transfer)
{
    const struct logged_transfer *partner = transfer->partner;
    return partner && !transfer->shares_partner && !partner->shares_partner &&
                   logged_knows(transfer, KNOWN_SIZE) && logged_knows(partner, KNOWN_SIZE)
               ? partner
               : NULL;
}

/* For the estimate: the widest mode in which the transfer would stop. */
static void assume_flags(struct transfer *transfer, unsigned digic)
{
    unsigned mode = mode_dividing(geometry_bytes(&transfer->geometry), mode_widest(digic));
    transfer->flags = mode_flags(mode ? mode : 2);
}

/* A mode that was not logged is taken to be the partner's. Of two guesses, the narrower holds. */
static void borrow_flags(struct logged_transfer *transfer, const struct logged_transfer *partner,
                         unsigned digic)
{
    uint32_t *flags = &transfer->setup.transfer.flags, theirs = partner->setup.transfer.flags;
    if (logged_knows(transfer, KNOWN_FLAGS) || transfer->partner ||
        (!logged_knows(partner, KNOWN_FLAGS) &&
         mode_of_flags(theirs, digic) >= mode_of_flags(*flags, digic)))
        return;
    *flags = mode_flags(mode_of_flags(theirs, digic));
    transfer->words_left = pairing_words(&transfer->setup.transfer, digic);
}

static bool passes_through(const struct logged_transfer *transfer, unsigned digic)
{
    return generation_of(digic)->simulated && transfer->connection != ROUTE_NONE &&
           connection_passes_through((unsigned)transfer->connection);
}

static bool waits_for(const struct logged_transfer *earlier, const struct logged_transfer *later)
{
    return earlier && earlier->connection == later->connection &&
           earlier->direction != later->direction && earlier->over_line > later->first_line &&
           (earlier->words_left > 0 || !earlier->partner);
}

/* Takes what `later` offers off `earlier`, and gives how many words that was. */
static uint64_t join(struct logged_transfer *earlier, struct logged_transfer *later, unsigned digic)
{
    borrow_flags(earlier, later, digic);
    borrow_flags(later, earlier, digic);
    later->shares_partner |= earlier->partner != NULL;
    earlier->shares_partner |= earlier->partner != NULL;
    earlier->partner = earlier->partner ? earlier->partner : later;
    later->partner = later->partner ? later->partner : earlier;

    /* A partner of unknown size is taken to fit. */
    bool sized = logged_knows(earlier, KNOWN_SIZE) && logged_knows(later, KNOWN_SIZE);
    uint64_t words = sized ? min_u64(earlier->words_left, later->words_left) : later->words_left;
    earlier->words_left = sized ? earlier->words_left - words : 0;
    return words;
}

void pairing_find(struct transfer_log *log)
{
    unsigned digic = log->camera.digic;
    struct logged_transfer *latest[LOG_CHANNELS] = {0};
    for (size_t i = 0; i < log->count; i++) {
        struct logged_transfer *transfer = log->transfers[i];
        if (transfer->kind != LOGGED_START)
            continue;
        if (!logged_knows(transfer, KNOWN_FLAGS))
            assume_flags(&transfer->setup.transfer, digic);
        latest[transfer->channel] = transfer;
        transfer->needs_partner = passes_through(transfer, digic);
        if (!transfer->needs_partner)
            continue;

        /* Every write channel that waits gets the same words. */
        transfer->words_left = pairing_words(&transfer->setup.transfer, digic);
        uint64_t most_words = 0;
        for (unsigned channel = 0; channel < LOG_CHANNELS; channel++) {
            if (!waits_for(latest[channel], transfer))
                continue;
            uint64_t words = join(latest[channel], transfer, digic);
            most_words = max_u64(most_words, words);
        }
        transfer->words_left -= most_words;
    }
}

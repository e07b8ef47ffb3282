/* Compares the bytes of a transfer that has just started with those of each that is running. */
#include "sim/library/race_watch.h"

#include "sim/input/geometry/hazards/hazards.h"
#include "sim/input/geometry/hazards/overlap.h"
#include "sim/library/partner_watch.h"

/* What a busy channel or peer reads, or what it writes. */
struct use {
    const struct channel *channel; /* one of these two is NULL */
    const struct peer *peer;
    bool writes;
    struct label name;
    struct transfer transfer;
};

static struct use use_of_channel(const struct channel *channel)
{
    return (struct use){channel, NULL, !channel->reads, channel_label(channel->number),
                        started_transfer(channel)};
}

static struct use use_of_peer(const struct peer *peer, bool writes)
{
    return (struct use){NULL, peer, writes, peer->check.name,
                        peer_transfer(peer->port->kind, &peer->check.settings, writes)};
}

static struct lattices lattices_of(const struct use *use)
{
    return geometry_lattices(&use->transfer.geometry, physical_address(use->transfer.address));
}

static void compare(const struct use *started, struct use running, struct warnings *warnings)
{
    if (!started->writes && !running.writes)
        return;
    struct lattices own = lattices_of(started), other = lattices_of(&running);
    struct overlap shared = overlap_between(&own, &other, PHYSICAL_SPAN_BYTES, HAZARD_SEARCH_STEPS);
    if (shared.verdict == OVERLAP_FOUND)
        warnings_add(warnings, "overlap",
                     "%s was started while %s was busy, and both use 0x%08x, so the result depends "
                     "on timing. Wait until %s has finished",
                     started->name.text, running.name.text, (uint32_t)shared.address,
                     running.name.text);
}

/* The two ends of one copy have a warning of their own. */
static void compare_with_all(const struct system *system, struct use started,
                             struct warnings *warnings)
{
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++) {
        const struct channel *other = system->channels[number];
        if (other != started.channel && channel_is_busy(other) &&
            !are_partners(started.channel, other))
            compare(&started, use_of_channel(other), warnings);
    }
    /* A peer that has registers is alone on its port. */
    for (const struct peer_port *port = system->peers.ports; port; port = port->next) {
        if (port->peers == started.peer || !port->peers->is_busy)
            continue;
        compare(&started, use_of_peer(port->peers, false), warnings);
        compare(&started, use_of_peer(port->peers, true), warnings);
    }
}

void races_note_channel_start(const struct system *system, const struct channel *started,
                              struct warnings *warnings)
{
    compare_with_all(system, use_of_channel(started), warnings);
}

void races_note_peer_start(const struct system *system, const struct peer *started,
                           struct warnings *warnings)
{
    compare_with_all(system, use_of_peer(started, false), warnings);
    compare_with_all(system, use_of_peer(started, true), warnings);
}

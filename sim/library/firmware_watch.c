/* Finds firmware's mistakes in its register writes, and has each started transfer examined. */
#include "sim/library/firmware_watch.h"

#include "sim/input/geometry/hazards/hazards.h"
#include "sim/library/race_watch.h"

/* Why a write to a channel has no effect; NULL if it has one, or is meant to have none. */
static const char *reason_to_ignore(bool is_busy, uint32_t offset, uint32_t value)
{
    if (offset == EDMAC_REASON)
        return "that register is read only. Read it to drop the interrupt";
    if (offset == EDMAC_ABORT && is_busy && (value & EDMAC_ABORT_KEY) != EDMAC_ABORT_KEY)
        return "only the value 3 aborts a transfer";
    if (is_busy && offset <= EDMAC_OFF3)
        return "the channel was busy. What a camera does then is not known. Wait for its "
               "interrupt first, or abort it";
    return NULL;
}

static void warn_of_routing(struct firmware_watch *watch, unsigned number)
{
    if (routing_connection_of(&watch->system->routing, number) != ROUTE_NONE)
        return;
    struct register_write join = routing_join(number, 6);
    warnings_add(&watch->warnings, "unrouted",
                 "%s: no routing register joins it to one of the %d connections, so here %s. A "
                 "camera would use an old route. For connection 6, write %u to 0x%08x first",
                 channel_label(number).text, EDMAC_CONNECTIONS,
                 channel_reads(number) ? "its data goes nowhere" : "it writes a test pattern",
                 join.value, join.address);
}

static void note_start(struct firmware_watch *watch, const struct channel *channel)
{
    struct watched_channel *watched = &watch->channels[channel->number];
    const struct camera *camera = &watch->system->camera;
    struct label who = channel_label(channel->number);
    struct transfer transfer = started_transfer(channel);

    hazards_of_registers(&watch->warnings, who.text, camera, &watched->written);
    hazards_of_transfer(&watch->warnings, who.text, camera, &transfer, !channel->reads);
    if (!watched->has_address)
        warnings_add(&watch->warnings, "no-address",
                     "%s: it was started without an address. Here that is 0, and a camera would "
                     "use an old one. Write 0x%08x first",
                     who.text, channel_base_address(channel->number) + EDMAC_ADDRESS);
    warn_of_routing(watch, channel->number);
    partners_note_start(&watch->partners, watch->system, channel, &watch->warnings);
    races_note_channel_start(watch->system, channel, &watch->warnings);
    watched->has_stale_interrupt = channel->monitor.registers.reason != 0;
}

static void write_channel(struct firmware_watch *watch, const struct channel *channel,
                          uint32_t offset, uint32_t value)
{
    struct watched_channel *watched = &watch->channels[channel->number];
    uint32_t address = channel_base_address(channel->number) + offset;
    bool was_busy = channel_is_busy(channel);
    const char *reason = reason_to_ignore(was_busy, offset, value);
    if (!reason && offset == EDMAC_ABORT && was_busy)
        partners_note_abort(&watch->partners, watch->system, channel, &watch->warnings);
    system_write_register(watch->system, address, value);

    if (reason) {
        warnings_add(&watch->warnings, "ignored-write",
                     "%s: a write to its %s register, 0x%08x, was ignored, because %s",
                     channel_label(channel->number).text, register_name(offset), address, reason);
    } else if (offset == EDMAC_CONTROL) {
        if (value & EDMAC_CONTROL_START)
            note_start(watch, channel);
    } else if (offset <= EDMAC_OFF3) {
        watched->written.words[offset / 4] = value;
        watched->has_address |= offset == EDMAC_ADDRESS;
    }
}

static void note_peer_start(struct firmware_watch *watch, const struct peer *peer)
{
    hazards_of_peer(&watch->warnings, peer->check.name.text, &watch->system->camera,
                    peer->port->kind, &peer->check.settings);
    races_note_peer_start(watch->system, peer, &watch->warnings);
}

static void note_peer_write(struct firmware_watch *watch, const struct peer *peer, uint32_t address)
{
    const char *who = peer->check.name.text;
    if (peer->last_write == PEER_WRITE_STARTS)
        note_peer_start(watch, peer);
    else if (peer->last_write == PEER_WRITE_WHILE_BUSY)
        warnings_add(&watch->warnings, "ignored-write",
                     "%s: a write to 0x%08x was ignored, because it was busy. What a camera does "
                     "then is not known. Wait until it has finished, or reset it",
                     who, address);
    else if (peer->last_write == PEER_WRITE_WHILE_DISABLED)
        warnings_add(&watch->warnings, "ignored-write",
                     "%s: a start was ignored, because it was not enabled. Write 1 to its first "
                     "register before you start it",
                     who);
}

/* A channel takes its connection as it starts. */
static void note_rerouting(struct firmware_watch *watch, const struct routing *before,
                           uint32_t address)
{
    const struct system *system = watch->system;
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++)
        if (channel_is_busy(system->channels[number]) &&
            routing_connection_of(before, number) !=
                routing_connection_of(&system->routing, number))
            warnings_add(&watch->warnings, "ignored-write",
                         "%s: a write to 0x%08x changed its connection while it was busy. Here "
                         "that counts from its next start, and what a camera does is not known. "
                         "Write the routing while the channel is idle",
                         channel_label(number).text, address);
}

bool watch_write_register(struct firmware_watch *watch, uint32_t address, uint32_t value)
{
    struct system *system = watch->system;
    unsigned number;
    uint32_t offset;
    if (channel_at_address(address, &number, &offset)) {
        const struct channel *channel = system_channel(system, number);
        if (channel)
            write_channel(watch, channel, offset, value);
        return channel;
    }

    struct routing before = system->routing;
    if (!system_write_register(system, address, value))
        return false;
    const struct peer *peer = peer_at(&system->peers, address, &offset);
    if (peer)
        note_peer_write(watch, peer, address);
    else
        note_rerouting(watch, &before, address);
    return true;
}

void watch_wait(struct firmware_watch *watch, uint64_t channels)
{
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++) {
        const struct channel *channel = watch->system->channels[number];
        if (channels >> number & 1 && watch->channels[number].has_stale_interrupt &&
            channel_is_busy(channel) && channel->monitor.registers.reason)
            warnings_add(&watch->warnings, "stale-interrupt",
                         "%s: a wait for its interrupt ended at once, because that of the transfer "
                         "before was still raised. Read 0x%08x after each transfer to drop it",
                         channel_label(number).text, channel_base_address(number) + EDMAC_REASON);
    }
}

static void warn_of_unfinished(struct warnings *warnings, const char *who)
{
    warnings_add(warnings, "unfinished",
                 "%s: it is still running, so the rest of its transfer has not been checked. Call "
                 "edmacsim_advance before edmacsim_conclude",
                 who);
}

void watch_conclude(const struct firmware_watch *watch, struct warnings *warnings)
{
    const struct system *system = watch->system;
    *warnings = watch->warnings;
    for (unsigned number = 0; number < EDMAC_CHANNELS; number++)
        if (channel_is_busy(system->channels[number]))
            partners_warn_of_wait(&watch->partners, system, system->channels[number], warnings);
    if (system->failure.verdict != VERDICT_PASS)
        return;

    for (unsigned number = 0; number < EDMAC_CHANNELS; number++)
        if (channel_is_busy(system->channels[number]))
            warn_of_unfinished(warnings, channel_label(number).text);
    for (const struct peer_port *port = system->peers.ports; port; port = port->next)
        if (port->peers->is_busy)
            warn_of_unfinished(warnings, port->master.name.text);
}

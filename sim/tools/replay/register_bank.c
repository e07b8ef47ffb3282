/* Keeps what a log has written to each channel. */
#include "sim/tools/replay/register_bank.h"

#define BIT(offset) (1u << (offset) / 4)

#define SIZE_BITS (BIT(EDMAC_YN_XN) | BIT(EDMAC_YB_XB) | BIT(EDMAC_YA_XA))
#define OFFSET_BITS                                                                                \
    (BIT(EDMAC_OFF1A) | BIT(EDMAC_OFF1B) | BIT(EDMAC_OFF2A) | BIT(EDMAC_OFF2B) | BIT(EDMAC_OFF3))

void register_bank_init(struct register_bank *bank, unsigned digic)
{
    *bank = (struct register_bank){.digic = digic};
    routing_init(&bank->routing);
    for (unsigned channel = 0; channel < LOG_CHANNELS; channel++) {
        bank->channels[channel].direction = direction_of_channel(channel, digic);
        bank->channels[channel].connection = ROUTE_NONE;
    }
}

void register_bank_write(struct register_bank *bank, unsigned channel, uint32_t offset,
                         uint32_t value)
{
    bank->channels[channel].other.exists &= offset < EDMAC_YN_XN;
    bank->channels[channel].written.words[offset / 4] = value;
    bank->channels[channel].shown |= BIT(offset);
}

void register_bank_forget(struct register_bank *bank, unsigned channel, uint32_t offset)
{
    register_bank_write(bank, channel, offset, 0);
    bank->channels[channel].shown &= ~BIT(offset);
    bank->channels[channel].has_gaps |= offset >= EDMAC_YN_XN;
}

void register_bank_take_geometry(struct register_bank *bank, unsigned channel,
                                 const struct logged_geometry *geometry)
{
    for (uint32_t offset = EDMAC_YN_XN; offset <= EDMAC_OFF3; offset += 4)
        register_bank_write(bank, channel, offset, geometry->written.words[offset / 4]);
    bank->channels[channel].other = geometry->other;
}

void register_bank_connect(struct register_bank *bank, unsigned channel, enum direction direction,
                           int connection)
{
    bool has_register = channel_exists(channel, bank->digic) && connection != ROUTE_NONE &&
                        connection < EDMAC_CONNECTIONS;
    bank->channels[channel].direction = direction;
    bank->channels[channel].connection = has_register ? ROUTE_NONE : connection;
    if (has_register) {
        struct register_write join = routing_join(channel, (unsigned)connection);
        routing_write(&bank->routing, join.address, join.value);
    }
}

static bool shows(const struct bank_channel *channel, uint32_t bits)
{
    return (channel->shown & bits) == bits;
}

/*
 * A register that the log never writes holds 0, as after reset. But firmware sets an address and a
 * size before its first start, so without those the log began later, and proves nothing of the
 * rest.
 */
static unsigned known_of(struct bank_channel *channel)
{
    bool has_address = shows(channel, BIT(EDMAC_ADDRESS));
    bool has_size =
        shows(channel, BIT(EDMAC_YB_XB)) || shows(channel, BIT(EDMAC_YA_XA) | BIT(EDMAC_YN_XN));
    channel->was_addressed |= has_address;
    channel->has_gaps |= !channel->was_addressed || !has_size;
    return (has_address ? KNOWN_ADDRESS : 0u) |
           (shows(channel, BIT(EDMAC_FLAGS)) ? KNOWN_FLAGS : 0u) |
           (!channel->has_gaps || shows(channel, SIZE_BITS) ? KNOWN_SIZE : 0u) |
           (!channel->has_gaps || shows(channel, OFFSET_BITS) ? KNOWN_OFFSETS : 0u);
}

void register_bank_read_out(struct register_bank *bank, struct logged_transfer *transfer)
{
    struct bank_channel *channel = &bank->channels[transfer->channel];
    transfer->setup = (struct setup){registers_decode(&channel->written, bank->digic),
                                     channel->written, channel->other};
    transfer->known = known_of(channel);
    transfer->is_from_call = channel->is_from_call;
    transfer->direction = channel->direction;
    transfer->connection = channel->connection;
    if (channel->connection == ROUTE_NONE && channel_exists(transfer->channel, bank->digic))
        transfer->connection = routing_connection_of(&bank->routing, transfer->channel);
}

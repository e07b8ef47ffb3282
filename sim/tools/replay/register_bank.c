/* Applies a log's register writes to the RTL. */
#include "sim/tools/replay/register_bank.h"

#include "sim/core/system/system.h"

#define BIT(offset) (1u << (offset) / 4)

#define SIZE_BITS (BIT(EDMAC_YN_XN) | BIT(EDMAC_YB_XB) | BIT(EDMAC_YA_XA))
#define OFFSET_BITS                                                                                \
    (BIT(EDMAC_OFF1A) | BIT(EDMAC_OFF1B) | BIT(EDMAC_OFF2A) | BIT(EDMAC_OFF2B) | BIT(EDMAC_OFF3))

bool register_bank_init(struct register_bank *bank, const struct camera *camera)
{
    *bank = (struct register_bank){.system = system_create(camera)};
    return bank->system;
}

void register_bank_destroy(struct register_bank *bank)
{
    system_destroy(bank->system);
}

void register_bank_write(struct register_bank *bank, unsigned channel, uint32_t offset,
                         uint32_t value)
{
    system_write_register(bank->system, channel_base_address(channel) + offset, value);
    bank->channels[channel].written.words[offset / 4] = value;
    bank->channels[channel].shown |= BIT(offset);
}

void register_bank_forget(struct register_bank *bank, unsigned channel, uint32_t offset)
{
    register_bank_write(bank, channel, offset, 0);
    bank->channels[channel].shown &= ~BIT(offset);
    bank->channels[channel].has_gaps |= offset >= EDMAC_YN_XN;
}

static bool shows(const struct bank_channel *channel, uint32_t bits)
{
    return (channel->shown & bits) == bits;
}

void register_bank_route(struct register_bank *bank, uint32_t address, uint32_t value)
{
    routing_write(&bank->system->routing, address, value);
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
    unsigned number = transfer->channel;
    struct register_image held = {{0}};
    for (uint32_t offset = EDMAC_FLAGS; offset <= EDMAC_OFF3; offset += 4)
        system_read_register(bank->system, channel_base_address(number) + offset,
                             &held.words[offset / 4]);
    transfer->setup = (struct setup){registers_decode(&held, bank->system->camera.digic),
                                     bank->channels[number].written};
    transfer->known = known_of(&bank->channels[number]);
    transfer->connection = routing_connection_of(&bank->system->routing, number);
}

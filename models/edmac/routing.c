/* Finds each channel's registers and its connection. */
#include "models/edmac/routing.h"

#include "models/edmac/generation.h"

#define BLOCK_CHANNELS     16
#define CHANNEL_SPAN_BYTES 0x100u
#define READ_ROUTES        0xC0F05020u
#define ROUTED_CHANNELS    16

/* In the order of their routing registers, and of their indices. */
static const uint8_t write_channels[ROUTED_CHANNELS] = {0,  1,  2,  3,  4,  5,  6,  16,
                                                        17, 18, 19, 20, 21, 22, 32, 33};
static const uint8_t read_channels[ROUTED_CHANNELS] = {8,  9,  10, 11, 12, 13, 24, 25,
                                                       26, 27, 28, 29, 40, 41, 42, 43};

static uint32_t write_route_address(unsigned index)
{
    return index < 8 ? 0xC0F05000 + 4 * index : 0xC0F05200 + 4 * (index - 8);
}

static unsigned index_of(unsigned channel)
{
    const uint8_t *channels = channel_reads(channel) ? read_channels : write_channels;
    unsigned index = 0;
    while (index < ROUTED_CHANNELS && channels[index] != channel)
        index++;
    return index;
}

bool channel_exists_anywhere(unsigned channel)
{
    return index_of(channel) < ROUTED_CHANNELS;
}

/* Assumed: a generation with fewer slots has those of the routed channels that fit them. */
bool channel_exists(unsigned channel, unsigned digic)
{
    const struct generation *generation = generation_of(digic);
    return generation->simulated && channel < generation->channel_slots &&
           channel_exists_anywhere(channel);
}

/* The older generations have the first of the same blocks. */
static uint32_t block_base(unsigned block)
{
    return generation_stand_in(DIGIC_NEWEST)->blocks[block].first;
}

uint32_t channel_base_address(unsigned channel)
{
    return block_base(channel / BLOCK_CHANNELS) + CHANNEL_SPAN_BYTES * (channel % BLOCK_CHANNELS);
}

bool channel_at_address(uint32_t address, unsigned *channel, uint32_t *offset)
{
    for (unsigned block = 0; block < EDMAC_CHANNELS / BLOCK_CHANNELS; block++) {
        uint32_t within = address - block_base(block);
        if (within < BLOCK_CHANNELS * CHANNEL_SPAN_BYTES) {
            *channel = block * BLOCK_CHANNELS + within / CHANNEL_SPAN_BYTES;
            *offset = within % CHANNEL_SPAN_BYTES;
            return true;
        }
    }
    return false;
}

static bool is_write_route(uint32_t address, unsigned *channel)
{
    for (unsigned index = 0; index < ROUTED_CHANNELS; index++) {
        *channel = write_channels[index];
        if (address == write_route_address(index))
            return true;
    }
    return false;
}

static bool is_read_route(uint32_t address, unsigned *connection)
{
    *connection = (address - READ_ROUTES) / 4;
    return address % 4 == 0 && *connection < EDMAC_CONNECTIONS;
}

void routing_init(struct routing *routing)
{
    *routing = (struct routing){0};
    for (unsigned channel = 0; channel < EDMAC_CHANNELS; channel++)
        routing->read_connection[channel] = ROUTE_NONE;
}

bool routing_write(struct routing *routing, uint32_t address, uint32_t value)
{
    unsigned which;
    if (is_write_route(address, &which)) {
        routing->write_connection[which] = value;
        routing->write_routed[which] = true;
        return true;
    }
    if (!is_read_route(address, &which))
        return false;
    routing->read_index[which] = value;
    if (value < ROUTED_CHANNELS)
        routing->read_connection[read_channels[value]] = (int)which;
    return true;
}

bool routing_read(const struct routing *routing, uint32_t address, uint32_t *value)
{
    unsigned which;
    if (is_write_route(address, &which))
        *value = routing->write_connection[which];
    else if (is_read_route(address, &which))
        *value = routing->read_index[which];
    else
        return false;
    return true;
}

int routing_connection_of(const struct routing *routing, unsigned channel)
{
    if (!channel_reads(channel)) {
        uint32_t connection = routing->write_connection[channel];
        bool routed = routing->write_routed[channel] && connection < EDMAC_CONNECTIONS;
        return routed ? (int)connection : ROUTE_NONE;
    }
    int connection = routing->read_connection[channel];
    bool current = connection != ROUTE_NONE && routing->read_index[connection] == index_of(channel);
    return current ? connection : ROUTE_NONE;
}

struct register_write routing_join(unsigned channel, unsigned connection)
{
    if (channel_reads(channel))
        return (struct register_write){READ_ROUTES + 4 * connection, index_of(channel)};
    return (struct register_write){write_route_address(index_of(channel)), connection};
}

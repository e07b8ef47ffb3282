/* Which channels exist, where their registers are, and which connection each is joined to. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define EDMAC_CHANNELS    48
#define EDMAC_CONNECTIONS 64
#define ROUTE_NONE        (-1)

/* All that follows is for the generations that are simulated. The others have no channel here. */
bool channel_exists(unsigned channel, unsigned digic);
/* On any generation whose channels are known. */
bool channel_exists_anywhere(unsigned channel);
uint32_t channel_base_address(unsigned channel);
/* False if `address` is in no channel's block of registers. */
bool channel_at_address(uint32_t address, unsigned *channel, uint32_t *offset);

static inline bool channel_reads(unsigned channel)
{
    return channel & 8;
}

static inline bool connection_passes_through(unsigned connection)
{
    return connection == 6 || connection == 7;
}

struct routing {
    uint32_t write_connection[EDMAC_CHANNELS];
    uint32_t read_index[EDMAC_CONNECTIONS];
    int read_connection[EDMAC_CHANNELS]; /* the connection that named this channel last */
    bool write_routed[EDMAC_CHANNELS];
};

void routing_init(struct routing *routing);
/* Both give false if `address` is no routing register. */
bool routing_write(struct routing *routing, uint32_t address, uint32_t value);
bool routing_read(const struct routing *routing, uint32_t address, uint32_t *value);
/* ROUTE_NONE until a register joins the channel to a connection that exists. */
int routing_connection_of(const struct routing *routing, unsigned channel);

struct register_write {
    uint32_t address;
    uint32_t value;
};

/* What firmware writes to join a channel that exists to a connection. */
struct register_write routing_join(unsigned channel, unsigned connection);

/* The channels' registers as a log leaves them, and which of them the log has shown. */
#pragma once

#include "models/edmac/routing.h"
#include "sim/tools/replay/transfer_log.h"

struct register_bank {
    unsigned digic;
    struct routing routing;
    struct bank_channel {
        struct register_image written;
        struct other_reading other; /* if a notation gave the geometry */
        uint32_t shown;             /* a bit for each word of the image */
        bool was_addressed;
        bool is_from_call; /* the log shows the last SetEDmac(), but not its register writes */
        bool has_gaps;     /* a register that was not shown may hold anything */
        enum direction direction;
        int connection; /* one that `routing` cannot hold; or ROUTE_NONE */
    } channels[LOG_CHANNELS];
};

void register_bank_init(struct register_bank *bank, unsigned digic);

/* `channel` exists on the camera, and `offset` is one from EDMAC_FLAGS to EDMAC_OFF3. */
void register_bank_write(struct register_bank *bank, unsigned channel, uint32_t offset,
                         uint32_t value);
/* The register has changed, and the log does not say to what. */
void register_bank_forget(struct register_bank *bank, unsigned channel, uint32_t offset);
/* Writes all the geometry's registers. */
void register_bank_take_geometry(struct register_bank *bank, unsigned channel,
                                 const struct logged_geometry *geometry);
void register_bank_connect(struct register_bank *bank, unsigned channel, enum direction direction,
                           int connection);

/* Gives a starting transfer its setup, direction and connection, and what of them is known. */
void register_bank_read_out(struct register_bank *bank, struct logged_transfer *transfer);

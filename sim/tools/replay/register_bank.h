/* The RTL's registers as a log leaves them, and which of them the log has shown. */
#pragma once

#include "models/edmac/routing.h"
#include "sim/tools/replay/transfer_log.h"

struct register_bank {
    struct system *system; /* no channel of it is ever started */
    struct bank_channel {
        struct register_image written;
        uint32_t shown; /* a bit for each word of the image */
        bool was_addressed;
        bool has_gaps; /* a register that was not shown may hold anything */
    } channels[EDMAC_CHANNELS];
};

/* False if out of memory. It is destroyed either way. */
bool register_bank_init(struct register_bank *bank, const struct camera *camera);
void register_bank_destroy(struct register_bank *bank);

/* `channel` exists on the camera, and `offset` is one from EDMAC_FLAGS to EDMAC_OFF3. */
void register_bank_write(struct register_bank *bank, unsigned channel, uint32_t offset,
                         uint32_t value);
/* The register has changed, and the log does not say to what. */
void register_bank_forget(struct register_bank *bank, unsigned channel, uint32_t offset);
/* Ignores an address that is no routing register. */
void register_bank_route(struct register_bank *bank, uint32_t address, uint32_t value);

/* Gives a starting transfer its setup, its connection, and what of them is known. */
void register_bank_read_out(struct register_bank *bank, struct logged_transfer *transfer);

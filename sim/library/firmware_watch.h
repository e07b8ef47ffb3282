/* Watches how firmware uses the registers, and warns of what would go wrong on a camera. */
#pragma once

#include "sim/library/partner_watch.h"

struct watched_channel {
    struct register_image written; /* as firmware wrote them, before any bit was dropped */
    bool has_address;
    bool has_stale_interrupt; /* that of an earlier transfer was still raised at its start */
};

/* Zeroed but for `system`, it is ready. */
struct firmware_watch {
    struct system *system;
    struct warnings warnings;
    struct watched_channel channels[EDMAC_CHANNELS];
    struct partner_watch partners;
};

/* Does the write. False if the camera has no such register. */
bool watch_write_register(struct firmware_watch *watch, uint32_t address, uint32_t value);
/* Firmware is about to wait for the interrupt of one of these channels. */
void watch_wait(struct firmware_watch *watch, uint64_t channels);
/* All the warnings so far, and those about transfers that are still running. */
void watch_conclude(const struct firmware_watch *watch, struct warnings *warnings);

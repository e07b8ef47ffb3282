/* What one channel's registers should hold, given the accesses so far. */
#pragma once

#include "models/edmac/registers.h"

/* Zeroed but for `digic`, it is as after reset. */
struct register_file {
    unsigned digic;
    struct register_image image;
    uint32_t unknown_40;
    uint32_t reason;
    bool busy, aborting;
};

void register_file_write(struct register_file *file, uint32_t offset, uint32_t value);
/* While the channel is busy the address register is live, and is not known here. */
uint32_t register_file_read(struct register_file *file, uint32_t offset);
/* The transfer is over, with the pointer at `address`. */
void register_file_finish(struct register_file *file, uint32_t address);

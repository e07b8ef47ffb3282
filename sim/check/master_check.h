/*
 * Compares a master other than the EDMAC with its reference code, byte by byte. Like the data
 * check, it reads and writes the expected memory in the order in which the bus serves the bursts.
 */
#pragma once

#include "models/devices/master_device.h"
#include "sim/check/data_check.h"

/* One unit's. */
struct master_check {
    struct memory_check *memory;
    const struct master_reference *reference;
    struct label name;
    uint32_t ram_bytes;
    uint8_t *window; /* shared by the units of one master */

    struct settings settings;
    uint64_t done_bytes[2]; /* read, and written */
    uint64_t access_first;  /* the number of the present access's first byte */
    uint8_t expected[MASTER_ACCESS_BYTES];
};

/* "xdmac 2", or "zebra" for a kind that has one unit. */
struct label unit_label(const struct master_kind *kind, unsigned unit);

void master_check_start(struct master_check *check, const struct settings *settings);

/* Those that give a bool give false after they have recorded a failure. */
bool master_check_access(struct master_check *check, uint64_t time_ps,
                         const struct master_step *step);
/* The bus has served `count` bytes, from `offset` within the present access. */
void master_check_read(struct master_check *check, uint32_t address, uint32_t offset,
                       uint32_t count);
bool master_check_written(struct master_check *check, uint64_t time_ps, uint32_t address,
                          uint32_t offset, uint32_t count);
bool master_check_end(struct master_check *check, uint64_t time_ps);

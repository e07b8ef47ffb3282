/*
 * Compares a master other than the EDMAC with its reference code, byte by byte. Like the data
 * check, it reads and writes the expected memory in the order in which the bus serves the bursts.
 */
#pragma once

#include "models/peers/peer_kind.h"
#include "sim/core/check/data_check.h"

/* One peer's. */
struct peer_check {
    struct memory_check *memory;
    const struct peer_reference *reference;
    struct label name;
    uint32_t ram_bytes;
    uint8_t *window; /* shared by the peers of one master */

    struct settings settings;
    uint64_t done_bytes[2]; /* read, and written */
    uint64_t access_first;  /* the number of the present access's first byte */
    uint8_t expected[PEER_ACCESS_BYTES];
};

void peer_check_start(struct peer_check *check, const struct settings *settings);

/* Those that give a bool give false after they have recorded a failure. */
bool peer_check_access(struct peer_check *check, uint64_t time_ps, const struct peer_step *step);
/* The bus has served `count` bytes, from `offset` within the present access. */
void peer_check_read(struct peer_check *check, uint32_t address, uint32_t offset, uint32_t count);
bool peer_check_written(struct peer_check *check, uint64_t time_ps, uint32_t address,
                        uint32_t offset, uint32_t count);
bool peer_check_end(struct peer_check *check, uint64_t time_ps);

/*
 * An open-page, in-order SDRAM controller. It holds no data and never counts down: it works out
 * the clock of each command from the timing table when a request arrives.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "models/memory/sdram_config.h"

enum sdram_command_kind {
    SDRAM_ACTIVATE,
    SDRAM_READ,
    SDRAM_WRITE,
    SDRAM_PRECHARGE,
    SDRAM_REFRESH,
};

struct sdram_command {
    uint64_t clock;
    enum sdram_command_kind kind;
    uint32_t bank, row, column;
    uint32_t address; /* of a read or write: the first byte of the access */
};

/*
 * Told of every command when it is scheduled, which is ahead of its clock and not quite in the
 * order of clocks. No command is earlier than the `settled_clock` given with one before it.
 */
struct sdram_observer {
    void (*command)(void *context, const struct sdram_command *command, uint64_t arrival_clock,
                    uint64_t settled_clock);
    void *context;
};

/* Every clock so far is in exactly one of the first five. */
struct sdram_account {
    uint64_t data_clocks, row_change_clocks, turnaround_clocks, refresh_clocks, idle_clocks;
    uint64_t requests, row_hits, refreshes;
    uint64_t useful_bytes, moved_bytes; /* they differ by the waste in partial accesses */
};

struct sdram_schedule {
    uint64_t last_command_clock; /* of the request's last read or write command */
    uint64_t done_clock;         /* when its last byte has crossed the data bus */
};

/* Here and below, `x_ready` is the first clock at which the command x is legal. */
struct sdram_bank {
    uint32_t open_row;
    uint64_t activate_ready, column_ready, precharge_ready;
};

/* The clocks that one request takes on the command bus. */
struct sdram_slots {
    uint64_t precharge, activate;
    uint64_t first_column, end; /* a read or write every `column_clocks`, up to before `end` */
};

/* How a read or a write holds up what follows it, in clocks from its command. */
struct sdram_delays {
    uint32_t data, read, write, precharge;
};

#define SDRAM_FAW_ACTIVATES 4

struct sdram {
    struct sdram_config config;
    struct sdram_account account;
    struct sdram_observer observer;

    /* The rest is private. */
    uint32_t access_shift, row_shift, bank_bits;
    uint32_t column_clocks;
    struct sdram_delays after_read, after_write;
    struct sdram_bank banks[SDRAM_BANKS_MAX];
    uint32_t last_bank;
    uint64_t read_ready, write_ready, activate_ready;
    uint64_t window_ready[SDRAM_FAW_ACTIVATES]; /* tFAW after each of the last activates */
    uint64_t activates;
    struct sdram_slots slots[SDRAM_QUEUE_MAX]; /* of the last requests, by their number */
    uint64_t refresh_due_clock;
    uint64_t accounted_clock;
};

void sdram_init(struct sdram *sdram, const struct sdram_config *config);

/*
 * One burst of the bus: `bytes` (not 0) from a physical address, within one row. Arrival clocks
 * never go back, and at most SDRAM_QUEUE_MAX requests have commands after one.
 */
struct sdram_schedule sdram_submit(struct sdram *sdram, uint64_t arrival_clock, uint32_t address,
                                   uint32_t bytes, bool write);

/* No request arrives before `clock`: do the refreshes due by then, and account for the time. */
void sdram_idle_until(struct sdram *sdram, uint64_t clock);

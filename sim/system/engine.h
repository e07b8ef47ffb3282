/* A bus master other than the EDMAC at work: its model, its place on the bus, and its checks. */
#pragma once

#include "sim/check/master_check.h"
#include "sim/system/bus.h"

struct engine;
struct system;

struct unit_stats {
    uint64_t passes, interrupts; /* finished */
    uint64_t bytes[2];           /* read, and written */
    uint64_t busy_ps;            /* of the finished passes */
    uint32_t first_address;
};

/* A copied byte counts once. */
static inline uint64_t unit_stats_bytes(const struct unit_stats *stats)
{
    return stats->bytes[stats->bytes[true] > stats->bytes[false]];
}

struct engine_unit {
    struct engine *engine;
    unsigned priority;
    bool is_busy;
    uint64_t started_ps;
    struct signal finished; /* counts passes */
    struct master_check check;
    struct unit_stats stats;
};

struct engine {
    struct process process;
    struct system *system;
    const struct master_kind *kind;
    unsigned first_unit;
    void *state;
    struct bus_master master;
    struct engine *next;

    struct master_step access; /* on the bus, unless its kind is MASTER_IDLE */
    uint8_t bytes[MASTER_ACCESS_BYTES];
    struct engine_unit units[MASTER_UNITS_MAX]; /* from `first_unit` on */
    uint8_t window[MASTER_WINDOW_BYTES];
};

/* Makes its engine on first use. NULL if out of memory. */
struct engine_unit *engine_unit(struct system *system, const struct master_kind *kind,
                                unsigned number);
void engines_destroy(struct engine *first);

/* The unit is at rest, and the settings are valid. */
void engine_start(struct engine_unit *unit, const struct settings *settings);

/* False if no engine has such a register. */
bool engines_write_register(struct system *system, uint32_t address, uint32_t value);
bool engines_read_register(struct system *system, uint32_t address, uint32_t *value);

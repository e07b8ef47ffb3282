/*
 * A bus master other than the EDMAC. It has one access on the bus at a time, and one or more
 * numbered units, each of which does one pass after another.
 */
#pragma once

#include "models/camera.h"
#include "models/devices/settings.h"

#define MASTER_UNITS_MAX    16
#define MASTER_ACCESS_BYTES 128
#define MASTER_WINDOW_BYTES 16384

enum master_step_kind {
    MASTER_IDLE, /* until it is started, or until `until_ps` if that is not 0 */
    MASTER_READ,
    MASTER_WRITE,
    MASTER_DONE, /* the unit has finished its pass */
};

struct master_step {
    enum master_step_kind kind;
    unsigned unit;
    uint32_t address, bytes; /* at most MASTER_ACCESS_BYTES, at any alignment */
    uint64_t until_ps;       /* an access does not ask for the bus before this */
    bool interrupts;         /* when it is done */
};

/* What a pass must do, a byte at a time, in the plainest code. It shares none with the model. */
struct master_reference {
    uint64_t (*bytes)(const struct settings *settings, bool written);
    uint32_t (*address)(const struct settings *settings, bool written, uint64_t n);
    /* The nth byte written. The nth byte read is in window[n % MASTER_WINDOW_BYTES]. */
    uint8_t (*value)(const struct settings *settings, uint64_t n, const uint8_t *window);
};

/* For a kind that firmware programs. Unit n has its block at base + n * stride. */
struct master_registers {
    uint32_t base, stride;
    /* False if there is no such register. */
    bool (*read)(const void *state, uint32_t offset, uint32_t *value);
    /* To a register that exists. True if that starts a pass, which it describes in `started`. */
    bool (*write)(void *state, uint32_t offset, uint32_t value, struct settings *started);
};

/* Each function gets the master's own state, zeroed at first. */
struct master_kind {
    struct device_kind device;
    unsigned units;
    bool shares_master;  /* its units queue for one master, instead of having one each */
    unsigned word_bytes; /* if its manual counts in words; else 0 */
    size_t state_bytes;
    /* The unit is at rest, and the settings outlive the pass. Alone on its master, it is unit 0. */
    void (*start)(void *state, unsigned unit, const struct settings *settings, uint64_t now_ps);
    /* Asked once the access before has been served. Asking again while idle does no harm. */
    struct master_step (*next)(void *state, uint64_t now_ps);
    /* Takes the bytes of the read that next() gave, or fills in those of the write. */
    void (*move)(void *state, uint8_t *bytes);
    /* About how long a pass waits between its accesses, in all. May be NULL. */
    double (*pause_ps)(const struct settings *settings);
    struct master_reference reference;
    struct master_registers registers;
};

/*
 * A camera's DMA hardware, checked as it runs: channels, connections, the bus and memory.
 * It is programmed through its registers, as firmware would.
 */
#pragma once

#include "sim/core/system/channel.h"
#include "sim/core/system/peer.h"

struct system {
    struct camera camera;
    struct kernel kernel;
    struct clock engine_clock;
    struct bus bus;
    struct memory memory;
    struct routing routing;
    struct channel *channels[EDMAC_CHANNELS]; /* made on first use */
    struct links links;
    struct peers peers;
    struct wiring wiring;

    struct memory_check memory_check;
    struct failure failure;
    struct onlookers onlookers;
    unsigned time_order_needs;
};

/* The camera has been validated. NULL if out of memory. */
struct system *system_create(const struct camera *camera);
void system_destroy(struct system *system);

/* Before any channel is made. NULL stands for the built-in RTL. The design outlives the system. */
void system_use_design(struct system *system, const struct design *design, uint64_t seed);

/* NULL if the camera has no such channel, or if out of memory. */
struct channel *system_channel(struct system *system, unsigned number);

/* Writes memory from outside, unseen by the bus. Read it with memory_read(&system->memory, ...). */
void system_load(struct system *system, uint32_t address, const uint8_t *bytes, size_t count);

/*
 * An access to a channel's register runs the system for one engine clock; one to a routing register
 * or to another master's takes no time. False if the camera has no such register.
 */
bool system_write_register(struct system *system, uint32_t address, uint32_t value);
bool system_read_register(struct system *system, uint32_t address, uint32_t *value);
/* Writes the flags, address and geometry of a channel that exists, and starts it. */
bool system_start_transfer(struct system *system, unsigned channel,
                           const struct transfer *transfer);

enum system_state {
    SYSTEM_RUNNING, /* the time has come, and there is more to do */
    SYSTEM_AT_REST, /* nothing more can happen without a register write */
    SYSTEM_FAILED,  /* see system->failure */
};

/* Moves the time to `time_ps` and no further; with TIME_NEVER, to when the system comes to rest. */
enum system_state system_run_until(struct system *system, uint64_t time_ps);

/* For a system that has nothing more to do: when it comes to rest. */
uint64_t system_rest_ps(const struct system *system);

/* For a system at rest: fails as stalled if a channel is still busy, and compares all memory. */
enum verdict system_conclude(struct system *system);

void system_add_observer(struct system *system, struct observer *observer);
void system_remove_observer(struct system *system, struct observer *observer);
/* While anyone needs it, the kernel does not run ahead. Calls with true and false come in pairs. */
void system_need_time_order(struct system *system, bool needed);
void system_set_back_pressure(struct system *system, struct back_pressure pressure);

/* For a process that has just recorded a failure. */
void system_stop_on_failure(struct system *system);
/* When the last burst or transfer ended. */
uint64_t system_last_activity_ps(const struct system *system);
/* Whether the host ran out of memory, which voids the verdict. */
bool system_exhausted(const struct system *system);

/* Drops a frame when a writer that cannot wait overwrites bytes that are still to be read. */
#pragma once

#include "sim/run/firmware.h"
#include "sim/run/read_order.h"

/*
 * A reader loses its oldest unread frame first, unless buffers overlap: then it may be the next.
 */
#define FRAMES_AT_RISK 2

struct overwrite_watch {
    struct observer observer;
    struct firmware *all_firmware;
    size_t master_count;
    struct firmware *writers[SCENARIO_MASTERS_MAX]; /* those that are watched */
    size_t writer_count;
    struct read_order orders[SCENARIO_MASTERS_MAX]; /* one for each master */
};

/* It must not move. It costs nothing in a scenario that has no such writer. */
void overwrite_watch_init(struct overwrite_watch *watch, struct system *system,
                          struct firmware *all_firmware, const struct scenario *scenario);
/* A zeroed one may be destroyed too. */
void overwrite_watch_destroy(struct overwrite_watch *watch);

/*
 * Plays the firmware for one master: waits until a frame is due, programs and starts the channel or
 * the peer, and answers its interrupt.
 */
#pragma once

#include "sim/input/scenario/masters.h"
#include "sim/run/deadline.h"

enum drop_cause {
    DROP_NONE,
    DROP_LATE,      /* the frame was not finished when the next was due */
    DROP_OVERWRITE, /* it overwrote an earlier frame that was still to be read */
    DROP_FIFO,      /* its device could not wait for the bus */
    DROP_FAULT,     /* the run failed, and not for want of speed */
};

struct firmware {
    struct process process;
    struct system *system;
    struct master master;
    struct channel *channel;   /* NULL for a peer */
    struct deadline *deadline; /* of its device, if that cannot wait */
    struct peer *peer;         /* NULL for a channel */
    struct signal *finished;   /* counts its frames */
    const struct firmware *all;
    uint64_t buffer_holders; /* a bit for each master that reads this one's buffers */
    bool is_paced;

    uint32_t frame;
    unsigned step;           /* within the frame */
    uint64_t first_frame_ps; /* the frame rate counts from here */
    uint64_t began_ps;       /* this frame */
    uint64_t busy_ps;        /* of the frames before it, with their programming */
    enum drop_cause drop;    /* of this frame, if it was the firmware's to drop */
};

/* Sets up one for each master of the scenario. False if out of memory. */
bool firmware_init(struct firmware *all_firmware, struct system *system,
                   const struct scenario *scenario);
/* Ends the run. Gives the failure to add to, or NULL if there is an earlier one. */
struct failure *firmware_drop_frame(struct firmware *firmware, enum drop_cause cause);
/* Over all its frames. */
uint64_t firmware_moved_bytes(const struct firmware *firmware);

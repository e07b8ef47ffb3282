/*
 * Plays the firmware for one master: waits until a frame is due, programs and starts the channel or
 * the peer, and answers its interrupt.
 */
#pragma once

#include "sim/input/scenario/masters.h"
#include "sim/run/deadline.h"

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
};

/* Sets up one for each master of the scenario. False if out of memory. */
bool firmware_init(struct firmware *all_firmware, struct system *system,
                   const struct scenario *scenario);

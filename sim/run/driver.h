/*
 * Plays the firmware for one actor: waits until a frame is due, programs and starts the channel or
 * the task, and answers its interrupt.
 */
#pragma once

#include "sim/run/deadline.h"
#include "sim/scenario/actors.h"

struct driver {
    struct process process;
    struct system *system;
    struct actor actor;
    struct channel *channel;   /* of a job */
    struct deadline *deadline; /* of its device, if that cannot wait */
    struct engine_unit *unit;  /* of a task */
    struct signal *finished;   /* counts its frames */
    const struct driver *all;
    uint64_t buffer_holders; /* a bit for each driver that reads this one's buffers */
    bool is_paced;

    uint32_t frame;
    unsigned step;           /* within the frame */
    uint64_t first_frame_ps; /* the frame rate counts from here */
};

/* Sets up one for each actor of the scenario. False if out of memory. */
bool drivers_init(struct driver *drivers, struct system *system, const struct scenario *scenario);

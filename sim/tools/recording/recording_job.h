/* A raw recording as a user states it: a sensor, a crop, a ring in memory and a card. */
#pragma once

#include "models/camera.h"
#include "models/image/pixel_format.h"
#include "sim/base/error.h"

/* The second frame meets the copy and the card on the bus. */
#define RECORDING_FRAMES 2

#define CARD_MB_PER_S_MIN 0.01
#define CARD_MB_PER_S_MAX 100000.0

struct pixel_size {
    uint32_t width, height;
};

struct recording_job {
    struct camera camera;
    const char *camera_key; /* the value of `camera` in the scenario */
    const struct pixel_format *format;
    struct pixel_size sensor, crop;
    double line_time_us, fps, card_mb_per_s;
    uint64_t ring_bytes;
    unsigned raw_mode; /* 0 for the camera's */
};

/* All that is chosen for the user. */
struct recording_layout {
    unsigned raw_channel, raw_mode;
    bool is_raw_channel_assumed, is_raw_mode_assumed;
    unsigned copy_reader, copy_writer, card_channel;
    unsigned copy_mode;      /* the card's too */
    uint32_t crop_x, crop_y; /* in pixels */
    uint32_t sensor_line_bytes, sensor_frame_bytes, sensor_buffers;
    uint32_t crop_line_bytes, crop_frame_bytes, ring_buffers;
};

/* "3584x1320" */
bool pixel_size_parse(const char *text, struct pixel_size *size, struct error *error);
/* Refuses a job that cuts pixels or does not fit, and names the option to change. */
bool recording_lay_out(const struct recording_job *job, struct recording_layout *layout,
                       struct error *error);

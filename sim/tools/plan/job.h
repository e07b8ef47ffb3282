/* What a user wants moved, in the user's terms: which bytes of a buffer, and in which order. */
#pragma once

#include <stdint.h>

#include "models/image/pixel_format.h"
#include "sim/base/error.h"

/* Twice the largest RAM. The product of two measures cannot overflow. */
#define MEASURE_MAX (INT64_C(1) << 30)

enum shape {
    SHAPE_CROP,
    SHAPE_LINEAR,
    SHAPE_FLIP,
    SHAPE_STRIPS,
    SHAPE_MACROBLOCKS,
    SHAPE_SKIP,
    SHAPE_DEINTERLEAVE,
    SHAPE_COUNT,
};

/* Those across are in bytes, and those down in lines. */
enum measure {
    MEASURE_PITCH,
    MEASURE_X,
    MEASURE_Y,
    MEASURE_WIDTH,
    MEASURE_HEIGHT,
    MEASURE_STRIP_WIDTH,
    MEASURE_BLOCK_WIDTH,
    MEASURE_BLOCK_HEIGHT,
    MEASURE_KEEP,
    MEASURE_EVERY,
    MEASURE_BYTES,
    MEASURE_LINE,
    MEASURE_COUNT,
};

/* A measure that was not given is 0. */
struct plan_job {
    enum shape shape;
    int64_t of[MEASURE_COUNT];
    const struct pixel_format *format; /* NULL for plain bytes */
    bool in_pixels[MEASURE_COUNT];     /* typed so; `of` holds its bytes, rounded down */
};

const char *shape_name(enum shape shape);
bool shape_parse(const char *name, enum shape *shape, struct error *error);
bool shape_takes(enum shape shape, enum measure measure);
/* As its option is spelled, without the dashes. */
const char *measure_name(enum measure measure);

/* Sets a measure from its option's value. The shape and the format are set first. */
bool job_read_measure(struct plan_job *job, enum measure measure, const char *text,
                      struct error *error);
/* Fills in the defaults, and refuses a job that lacks a measure or contradicts itself. */
bool job_complete(struct plan_job *job, struct error *error);

bool job_is_bayer(const struct plan_job *job);
/* A measure across, of a job that has a format. */
int64_t job_pixels(const struct plan_job *job, enum measure measure);

struct job_text {
    char text[256];
};

/* "--x 146px", in the unit that the user typed. */
struct job_text job_option(const struct plan_job *job, enum measure measure);
/* "crop --pitch 960 --width 720 --height 480" */
struct job_text job_format(const struct plan_job *job);
/* "--x and --width" */
struct job_text job_changes(const struct plan_job *before, const struct plan_job *after);

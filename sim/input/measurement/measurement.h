/* Speeds that were measured on a camera. See docs/calibration.md. */
#pragma once

#include <stddef.h>

#include "models/edmac/geometry.h"
#include "sim/base/error.h"

#define MEASUREMENTS_MAX 500

enum measurement_kind {
    MEASUREMENT_EXACT,
    MEASUREMENT_FLOOR,   /* the transfer itself may have been faster */
    MEASUREMENT_CEILING, /* or slower */
    MEASUREMENT_KIND_COUNT,
};

extern const char *const measurement_kind_names[MEASUREMENT_KIND_COUNT];

struct measurement_note {
    const char *name, *text;
};

/* A copy, a lone read or a lone write, on an otherwise idle bus. */
struct measurement {
    struct transfer read, write; /* a side that is absent is all zeros */
    bool at_any_placement;       /* it must hold wherever the buffers lie */
    double mb_per_s;
    enum measurement_kind kind;
    double tolerance_percent;

    const char *file;
    unsigned line;
    const struct measurement_note *notes;
    size_t note_count;
};

/* A zeroed one is empty. */
struct measurements {
    struct measurement *items;
    size_t count;
};

/* Copies the measurement, with its file's name and its notes. Refuses one that no run can give. */
bool measurements_add(struct measurements *all, const struct measurement *measurement,
                      struct error *error);
/* The same for a floor from a log: of those with one file and one geometry, the highest stays. */
bool measurements_add_logged(struct measurements *all, const struct measurement *floor,
                             struct error *error);
void measurements_destroy(struct measurements *all);

static inline bool measurement_reads(const struct measurement *measurement)
{
    return geometry_bytes(&measurement->read.geometry) > 0;
}

static inline bool measurement_writes(const struct measurement *measurement)
{
    return geometry_bytes(&measurement->write.geometry) > 0;
}

/* The side whose end is the end of the transfer. */
static inline const struct transfer *measurement_last_side(const struct measurement *measurement)
{
    return measurement_writes(measurement) ? &measurement->write : &measurement->read;
}

/* How far a speed lies outside the tolerance, as a share of the measured speed; 0 if it agrees. */
double measurement_excess(const struct measurement *measurement, double mb_per_s);

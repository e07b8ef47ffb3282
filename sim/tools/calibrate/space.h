/* The values of a profile that the search varies, and their limits. */
#pragma once

#include <stddef.h>

#include "models/camera.h"
#include "sim/base/error.h"

#define PARTS_MAX 16

enum knob {
    /* Clocks and the delay: the knobs that tune a design. */
    KNOB_ENGINE_MHZ,
    KNOB_TCK_NS,
    KNOB_LATENCY_CLOCKS,
    /* The design itself. */
    KNOB_BURST_BYTES,
    KNOB_FIFO_BYTES,
    KNOB_OPEN_BURSTS,
    KNOB_GRANT_BURSTS,
    KNOB_QUEUE_BURSTS,
    KNOB_PART,
    KNOB_BUS_BITS,
    KNOB_BL,
    KNOB_BANK_MAP,
    KNOB_COUNT,
    KNOB_FIRST_OF_DESIGN = KNOB_BURST_BYTES,
};

/* In the units of a profile. A part and a bank map are indexes. */
struct point {
    double of[KNOB_COUNT];
};

struct space {
    struct camera camera; /* gives all that is not varied */
    struct point low, high;
    struct sdram_config parts[PARTS_MAX];
    size_t part_count;
};

const char *knob_name(enum knob knob);
bool knob_is_choice(enum knob knob);
/* Its values are powers of two. */
bool knob_doubles(enum knob knob);

bool points_are_identical(const struct point *a, const struct point *b);

bool space_init(struct space *space, const struct camera *camera, struct error *error);
/* `text` is a value, or LOW..HIGH. */
bool space_limit(struct space *space, const char *key, const char *text, struct error *error);

/* Moves a point to the nearest values that go together. False if the limits allow none. */
bool space_settle(const struct space *space, struct point *point);
/* The point is settled. */
void space_camera(const struct space *space, const struct point *point, struct camera *camera);
/* The camera's own design, with its knobs for tuning at 0. False if it is outside the limits. */
bool space_own_design(const struct space *space, struct point *point);

struct knob_text {
    char text[32];
};

struct knob_text space_format(const struct space *space, enum knob knob, double value);

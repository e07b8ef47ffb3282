/* One case of a campaign: a camera, one or two channels, and a few rounds of transfers. */
#pragma once

#include <stdio.h>

#include "models/camera.h"
#include "models/edmac/generation.h"
#include "sim/core/check/injection.h"
#include "sim/input/geometry/fields.h"

#define CASE_ROUNDS_MAX 3

enum case_camera {
    CAMERA_DIGIC_3,
    CAMERA_DIGIC_4,
    CAMERA_DIGIC_5,
    CAMERA_COUNT,
};

enum side {
    SIDE_READ,
    SIDE_WRITE,
    SIDE_COUNT,
};

struct case_transfer {
    struct field_values fields;
    int64_t address;
    unsigned mode;
};

struct case_round {
    struct case_transfer sides[SIDE_COUNT];
    bool resumes; /* starts with the registers as the round before left them */
    bool aborts;
    int64_t abort_clocks; /* after the start */
};

struct verify_case {
    enum case_camera camera;
    bool own_bus; /* `bus` replaces the camera's */
    struct bus_config bus;

    enum side leader; /* the side that always runs */
    bool copies;      /* the other runs too, with a size made to match */
    unsigned channels[SIDE_COUNT];
    unsigned connection;

    unsigned stall_percent;
    bool lockstep;
    bool noisy; /* junk in the bits that registers drop, and register traffic while busy */
    uint64_t noise_seed;
    struct fault fault; /* for the write channel, if there is one */

    unsigned round_count;
    struct case_round rounds[CASE_ROUNDS_MAX];
};

/* What every case of a campaign starts from. */
struct case_cameras {
    struct camera of[CAMERA_COUNT];
    const struct design *design; /* a user's own, in every channel; or NULL */
};

/* With the built-in RTL. */
bool case_cameras_load(struct case_cameras *cameras, struct error *error);
const char *case_camera_name(enum case_camera camera);

static inline unsigned case_digic(const struct verify_case *test)
{
    return DIGIC_OLDEST + test->camera;
}

static inline bool case_uses(const struct verify_case *test, enum side side)
{
    return test->copies || side == test->leader;
}

static inline enum side case_follower(const struct verify_case *test)
{
    return test->leader == SIDE_READ ? SIDE_WRITE : SIDE_READ;
}

struct transfer case_transfer_of(const struct case_transfer *side);
uint64_t case_transfer_bytes(const struct case_transfer *side);

/* Gives each round's follower as many words as its leader, keeping what it can of its shape. */
void case_match_sizes(struct verify_case *test);

/* Whole lines, each indented. */
void case_describe(const struct verify_case *test, FILE *stream);

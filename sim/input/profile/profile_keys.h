/* The keys of a profile: their places, meanings and limits, and their values as text. */
#pragma once

#include <stddef.h>

#include "models/camera.h"
#include "sim/base/error.h"

#define PROFILE_KEY_COUNT  39
#define PROFILE_VALUE_SIZE 64
#define PROFILE_UNKNOWN    "unknown"
#define PROFILE_AUTO       "auto"
/* Not a value of its own: it names a built-in part, and sets every key that is `of_part`. */
#define PROFILE_PART_KEY "part"
/* Nor is this: it picks one fit of a calibration, and sets every key of the timing. */
#define PROFILE_FIT_KEY "fit"

enum profile_value_kind {
    VALUE_TEXT,
    VALUE_COUNT,
    VALUE_POWER_OF_TWO,
    VALUE_MIB, /* held in bytes */
    VALUE_MHZ, /* held as a period in picoseconds */
    VALUE_NS,  /* held in picoseconds */
    VALUE_CHOICE,
};

struct profile_key {
    const char *section, *name;
    size_t offset, size; /* in struct camera */
    bool of_part;        /* the SDRAM part fixes it */
    bool is_fact;        /* it describes the camera, and is no guess at what sets its speed */
    bool is_of_peer;     /* it sets no channel's speed, so it is the same in every fit */
    bool may_be_unknown; /* "unknown" gives CAMERA_UNKNOWN */
    enum profile_value_kind kind;
    double low, high;
    const char *unit; /* "" if it has none */
    const char *meaning;
    const char *choices[2]; /* in the order of their enum */
    const char *fallback;   /* the value in a profile from before the key; NULL if it is required */
};

extern const struct profile_key profile_keys[PROFILE_KEY_COUNT];

/* In any letter case. NULL if there is none. */
const struct profile_key *profile_key_find(const char *name);
/* A generation that is not simulated has only the keys that are facts. */
bool profile_key_applies(const struct profile_key *key, const struct camera *camera);
/* Whether its value is one of a struct timing. */
bool profile_key_is_timing(const struct profile_key *key);
bool profile_key_parse(const struct profile_key *key, const char *text, struct camera *camera,
                       struct error *error);
/* Text that parses back to the same value. */
void profile_key_format(const struct profile_key *key, const struct camera *camera,
                        char text[PROFILE_VALUE_SIZE]);
bool profile_key_equal(const struct profile_key *key, const struct camera *a,
                       const struct camera *b);
void profile_key_copy(const struct profile_key *key, struct camera *to, const struct camera *from);

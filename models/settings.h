/* How a device is set up. Each kind lists its keys in a table, and gets their values as numbers. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SETTINGS_MAX      20
#define SETTING_WORDS_MAX 32
#define SETTING_REQUIRED  INT64_MIN
#define MILLION           INT64_C(1000000)

struct picture;

enum setting_type {
    SETTING_INTEGER,
    SETTING_SIZE,       /* in bytes, which may have a unit */
    SETTING_MILLIONTHS, /* a decimal: microseconds become picoseconds, and MB become bytes */
    SETTING_CHOICE,     /* the index of one of `choices` */
    SETTING_WORDS,      /* how many there are in `words` */
    SETTING_PICTURE,    /* sets `picture`, and has no number */
};

/* A table ends with an entry whose name is NULL. */
struct setting_spec {
    const char *name;
    enum setting_type type;
    int64_t low, high;
    int64_t usual; /* or SETTING_REQUIRED */
    const char *choices[3];
};

struct settings {
    int64_t of[SETTINGS_MAX]; /* in the order of the table */
    uint32_t words[SETTING_WORDS_MAX];
    const struct picture *picture;
};

/* What every kind of device says about itself. */
struct kind_info {
    const char *name;
    const struct setting_spec *specs;
    /* Why the settings cannot be run, and what is unknown about them. Each may be or give NULL. */
    const char *(*refusal)(const struct settings *settings);
    const char *(*doubt)(const struct settings *settings);
    /* Likewise, which key of a peer has no effect, and why. */
    const char *(*ignored)(const struct settings *settings);
};

/* Other guesses at what is not known about a camera. Their spread is the range of a result. */
#pragma once

#include "sim/profile/profile.h"

#define ALTERNATIVES_MAX 8

struct alternatives {
    struct camera reference; /* a built-in camera of the generation */
    struct camera guesses[ALTERNATIVES_MAX];
    size_t count;
};

bool alternatives_load(struct alternatives *alternatives, uint32_t digic, struct error *error);

/* Whether a value that bears on speed differs from the built-in one. */
bool alternatives_edited(const struct alternatives *alternatives, const struct camera *camera);

/*
 * The camera under guess `index`. It keeps the values that its user chose: those that differ from
 * the built-in ones, and those marked in `chosen`. False if they do not go with the guess.
 */
bool alternatives_apply(const struct alternatives *alternatives, size_t index,
                        const struct camera *camera, const bool chosen[PROFILE_KEY_COUNT],
                        struct camera *guess);
